import { expect, test } from "vitest";
import { configurationJsonSchema } from "./json-schema.ts";

test("the shipped JSON Schema is the generated one (vitest run -u writes it anew)", async () => {
  await expect(`${JSON.stringify(configurationJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../../../schema/configuration.schema.json",
  );
});
