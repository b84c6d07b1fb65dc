-- Only a cluster uses these tables; docs/cluster.md explains them.

create table topic (
  only_row   boolean primary key default true check (only_row),
  name       text    not null,
  id         text    not null,
  partitions integer not null,
  base       bigint  not null
);
comment on table topic is 'The Kafka topic that holds the journal.';
comment on column topic.base is 'A position is an offset plus this, so that positions rise across a move.';

create table backlog (
  stream_id bigint primary key references stream on delete cascade,
  first     bigint not null,
  reaches   bigint not null
);
comment on table backlog is 'The streams of which Kafka holds more than the checkpoint does.';
comment on column backlog.first is 'No record that is needed lies before this position.';
comment on column backlog.reaches is 'The journal goes at least to this position.';

create table owner (
  partition  integer primary key,
  node       uuid,
  url        text,
  generation integer     not null default 0,
  term       bigint      not null default 0,
  starts_at  timestamptz not null default now(),
  ends_at    timestamptz not null default now()
);
comment on table owner is 'Where to find the node to which the consumer group has given each partition.';
comment on column owner.generation is 'That of the consumer group, when the node last heard from it.';
comment on column owner.term is 'Rises whenever the node changes.';
comment on column owner.starts_at is 'When the node before this one has certainly stopped answering.';
