create table sources (id serial primary key, name text not null unique, secret text not null);

create table subscriptions (
  id serial primary key,
  target_url text not null,
  event_type text not null,
  secret text not null,
  active boolean not null default true
);

create table events (
  id bigserial primary key,
  source text not null,
  event_type text not null,
  external_id text,
  status text not null,
  headers jsonb not null,
  payload bytea not null,
  received_at timestamptz not null default now(),
  unique (source, external_id)
);
create index on events (status);
create index on events (received_at);

create table delivery_logs (
  id bigserial primary key,
  event_id bigint not null references events,
  subscription_id int not null references subscriptions,
  response_status int not null,
  duration_ms int not null,
  attempted_at timestamptz not null default now()
);
create index on delivery_logs (event_id);
