create table token (
  id         bigint generated always as identity primary key,
  hash       text        not null unique,
  name       text        not null,
  scope      text        not null check (scope in ('hints', 'read', 'write', 'admin')),
  streams    text[]      not null,
  created_at timestamptz not null,
  revoked_at timestamptz
);
comment on table token is 'A revoked token keeps its row: a service is open only while this table is empty.';
comment on column token.hash is 'SHA-256 of the secret, which is stored nowhere.';
