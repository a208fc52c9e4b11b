import { expect, test } from "vitest";
import { configurationJsonSchema } from "./json-schema.ts";

test("the shipped JSON Schema is the generated one (vitest run -u writes it anew)", async () => {
  await expect(`${JSON.stringify(configurationJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../../../schema/configuration.schema.json",
  );
});

test("an editor accepts a single finder for a key, and a status as a number", () => {
  const { keyFrom, giveUpOn } =
    configurationJsonSchema().properties.subscriptions.anyOf[0].additionalProperties.properties;
  expect(keyFrom.anyOf[0].anyOf).toContainEqual({ type: "string" });
  expect(JSON.stringify(giveUpOn)).toContain('"number"');
});

test("an editor accepts a reference only in an option that is text", () => {
  const options =
    configurationJsonSchema().properties.sources.anyOf[0].additionalProperties.properties.options;
  expect(JSON.stringify(options.properties.verifyToken)).toContain("a reference");
  expect(JSON.stringify(options.properties.toleranceSeconds)).not.toContain("a reference");
});
