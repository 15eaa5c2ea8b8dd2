import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { REFERENCE_FILE, referencePage } from "./page";

test("docs/rules.md is current; `npm run reference` writes it", async () => {
  expect(readFileSync(REFERENCE_FILE, "utf8").replaceAll("\r\n", "\n")).toBe(await referencePage());
});
