-- Run once by a superuser with psql 15 or later, with OWNER_PASSWORD and SERVICE_PASSWORD in the environment.
-- `webhookflow migrate` then runs as the owner, and grants the services' role access to the rows.
\getenv owner_password OWNER_PASSWORD
\getenv service_password SERVICE_PASSWORD

CREATE ROLE webhookflow_owner LOGIN PASSWORD :'owner_password';
CREATE ROLE webhookflow_service LOGIN PASSWORD :'service_password';
CREATE DATABASE webhookflow OWNER webhookflow_owner ENCODING 'UTF8' TEMPLATE template0;
REVOKE ALL ON DATABASE webhookflow FROM PUBLIC;
GRANT CONNECT ON DATABASE webhookflow TO webhookflow_service;
