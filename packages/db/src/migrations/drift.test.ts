import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateDrizzleJson } from "drizzle-kit/api";
import { is } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { getTableConfig, PgTable } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { readMigrationFiles } from "./migration-files.ts";
import { SEALED_COLUMNS } from "./reseal-secrets.ts";

const schemaFolder = join(import.meta.dirname, "../schema");
const drizzleFolder = join(import.meta.dirname, "../../../../drizzle");
const modules = await Promise.all(readdirSync(schemaFolder).map((file) => import(join(schemaFolder, file))));
const schema = Object.assign({}, ...modules);

test("the schema has no change that lacks a migration", () => {
  const snapshots = readdirSync(join(drizzleFolder, "meta")).filter((file) =>
    file.endsWith("_snapshot.json"),
  );
  const latest = JSON.parse(readFileSync(join(drizzleFolder, "meta", snapshots.sort().at(-1)), "utf8"));
  const present = JSON.parse(JSON.stringify(generateDrizzleJson(schema, undefined, undefined, "snake_case")));

  for (const part of ["schemas", "enums", "tables", "sequences", "views"]) {
    expect(present[part], "run `npx drizzle-kit generate` in packages/db").toEqual(latest[part]);
  }
});

test("the journal lists every migration file", () => {
  const files = readdirSync(drizzleFolder).filter((file) => file.endsWith(".sql"));
  expect(readMigrationFiles(drizzleFolder).map(({ name }) => `${name}.sql`)).toEqual(files.sort());
});

test("key rotation covers every sealed column", () => {
  const sealed = Object.values(schema)
    .filter((value) => is(value, PgTable))
    .map(getTableConfig)
    .flatMap(({ name, columns }) =>
      columns
        .filter((column) => column.columnType === "PgCustomColumn" && column.getSQLType() === "text")
        .map((column) => `${name}.${toSnakeCase(column.name)}`),
    );
  const covered = Object.entries(SEALED_COLUMNS).flatMap(([table, columns]) =>
    columns.map((column) => `${table}.${column}`),
  );
  expect(covered.sort()).toEqual(sealed.sort());
});
