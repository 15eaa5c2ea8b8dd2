import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { policyJsonSchema } from "@/rules/policy/json-schema";
import { load } from "./support";

const validate = addFormats(new Ajv({ strictTypes: false, code: { optimize: false } })).compile(
  JSON.parse(JSON.stringify(policyJsonSchema())),
);

test("docs/policy.schema.json is current; `npm run schema` writes it again", () => {
  expect(policyJsonSchema()).toEqual(JSON.parse(readFileSync("docs/policy.schema.json", "utf8")));
});

const examples = [
  readFileSync("docs/examples/ccupdaterui.yaml", "utf8"),
  ...["docs/policy.md", ...readdirSync("docs/guides").map((page) => `docs/guides/${page}`)].flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text),
  ),
];

test.each(examples.map((text, index) => [index, text]))(
  "example %i of the docs loads and fits",
  async (_, text) => {
    expect((await load(undefined, text)).rules.length).toBeGreaterThan(0);
    expect(validate(parse(text) ?? {}), JSON.stringify(validate.errors)).toBe(true);
  },
);

test.each([
  "rulez: {}",
  "packs: [nope]",
  "rules: { gofmt: maybe }",
  "rules: { file-length: { max: lots } }",
  "rules: { file-length: { mxa: 3 } }",
  "custom: [{ id: a }]",
  "custom: [{ id: a, avoid: { name: a, query: b } }]",
])("editors are warned of %j", (text) => {
  expect(validate(parse(text))).toBe(false);
});
