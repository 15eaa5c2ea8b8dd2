import { expect, test } from "vitest";
import { suggestionsAt } from "@/app/policy/completion";
import { policyJsonSchema } from "@/rules/policy/json-schema";

const schema = policyJsonSchema();

test.each([
  ["|", "custom", "severity"],
  ["packs: []\n|\ncustom: []", "rules", "packs"],
  ["packs: [uber, |]", "modern-go", "rules"],
  ["packs:\n  - |", "modern-go", "rules"],
  ["rules:\n  |", "mixed-caps", "custom"],
  ["rules:\n  mixed-caps: |", "off", "severity"],
  ["rules:\n  file-length: { weight: 2, | }", "max", "weight"],
  ["rules:\n  mine:\n    severity: |\n", "bug", "on"],
  ["custom:\n  - |", "id", "packs"],
  ["custom:\n  - id: a\n    |\npacks: []", "avoid", "id"],
  ["custom:\n  - id: a\n    avoid: { |: x }", "pattern", "replace"],
  ["custom:\n  - id: a\n    avoid: { |", "pattern", "replace"],
])("at %j it offers %s, and not %s", (text, offered, withheld) => {
  const [before, after] = text.split("|");
  const labels = suggestionsAt(before, after, schema).map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});
