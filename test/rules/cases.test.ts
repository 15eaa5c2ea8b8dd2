import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesIn, sitesIn } from "@/test/support/sources";

const CASES = join(import.meta.dirname, "../fixtures/cases");

test.each(readdirSync(CASES).filter((name) => name.includes("--")))("%s", async (folder) => {
  const [id] = folder.split("--");
  const files = filesIn(join(CASES, folder));
  const wanted = Object.entries(files).flatMap(([path, content]) =>
    content
      .toString()
      .split("\n")
      .flatMap((line, row) => (line.includes(`// want ${id}`) ? [`${path}:${row + 1}`] : [])),
  );
  const found = (await sitesIn(files, id)).filter((site) => site.want);
  expect(found.map(({ path, line }) => `${path}:${line}`).sort()).toEqual(wanted.sort());
});
