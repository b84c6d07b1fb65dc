-- The other tables have no foreign key to this one, as checking it would double the cost of a
-- checkpoint. Instead every write locks its stream's row, which also fences out a former writer.
create table stream (
  id         bigint generated always as identity primary key,
  name       text        not null unique,
  epoch      bigint      not null,
  created_at timestamptz not null default now()
);
comment on column stream.epoch is 'Rises each time a process claims the stream. Only the latest may write.';

create table journal (
  stream_id bigint not null,
  position  bigint not null,
  record    bytea  not null,
  primary key (stream_id, position)
);
comment on table journal is 'What was acknowledged after the checkpoint. A row is one commit, of any number of events.';
-- Records are compact already, and live for seconds.
alter table journal alter column record set storage external;

create table checkpoint (
  stream_id bigint primary key,
  position  bigint      not null,
  format    integer     not null,
  taken_at  timestamptz not null,
  state     bytea       not null,
  checksum  integer     not null
);
comment on table checkpoint is 'With its rows in resource and part, a stream as of a position in its journal.';

create table resource (
  stream_id   bigint      not null,
  slot        integer     not null,
  name        text        not null,
  size        bigint,
  count       bigint      not null,
  last_access timestamptz not null,
  state       bytea       not null,
  checksum    integer     not null,
  primary key (stream_id, slot)
) with (fillfactor = 80);
comment on column resource.state is 'What each model has learned about the resource.';

create table part (
  stream_id bigint  not null,
  kind      text    not null,
  number    bigint  not null,
  state     bytea   not null,
  checksum  integer not null,
  primary key (stream_id, kind, number)
);
comment on table part is 'Live sessions, receipts for idempotency keys, and how far each source is learned.';
