-- lz4 compresses payloads several times faster than the default. Not every build of PostgreSQL has it.
DO $$
BEGIN
  ALTER TABLE "webhookflow"."payloads" ALTER COLUMN "body" SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
  NULL;
END $$;
--> statement-breakpoint
-- Claims and sweeps start at the oldest entry of an index, and must walk over the dead ones before it.
ALTER TABLE "webhookflow"."deliveries" SET (autovacuum_vacuum_scale_factor = 0.05);
