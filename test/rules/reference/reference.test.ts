import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DOCS, referencePages } from "./page";

const pages = await referencePages();

test.each(pages)("docs/$path is current; `npm run reference` writes it", ({ path, text }) => {
  expect(readFileSync(join(DOCS, path), "utf8").replaceAll("\r\n", "\n")).toBe(text);
});

test("every page in docs/rules is a pack's", () => {
  const paths = readdirSync(join(DOCS, "rules")).map((name) => `rules/${name}`);
  expect(pages.map(({ path }) => path)).toEqual(expect.arrayContaining(paths));
});
