import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { type Files, filesIn, sitesIn } from "@/test/support/sources";

const FIXTURES = join(import.meta.dirname, "../fixtures/rules");
const folders = readdirSync(FIXTURES);

function sitesWithOptions({ "options.json": options = "{}", "sites.json": _, ...files }: Files, id: string) {
  return sitesIn(files, id, JSON.parse(options.toString()));
}

/** A line that ends in `// ok` or `// want` holds one site for each such word. */
function markedSites(files: Files) {
  const marked = Object.entries(files).flatMap(([path, content]) =>
    content
      .toString()
      .split("\n")
      .flatMap((text, row) => {
        const words = /(?:\/\/|#)((?: (?:ok|want))+)\s*$/.exec(text)?.[1].trim().split(" ") ?? [];
        return words.map((word) => ({ path, line: row + 1, want: word === "want" }));
      }),
  );
  return [...marked, ...JSON.parse(files["sites.json"]?.toString() ?? "[]")];
}

/** An example is one file, with or without its package clause, or several under `-- path --` lines. */
function exampleFiles(example: string, go: string | undefined): Files {
  const [, ...parts] = (/^-- .+ --$/m.test(example) ? example : `-- example.go --\n${example}`).split(
    /^-- (.+) --\n/m,
  );
  const files: Files = go ? { "go.mod": `module example.com/shop\n\ngo ${go}\n` } : {};
  for (let at = 0; at < parts.length; at += 2) {
    const needsClause = parts[at].endsWith(".go") && !/^package /m.test(parts[at + 1]);
    files[parts[at]] = `${needsClause ? "package example\n\n" : ""}${parts[at + 1].trim()}\n`;
  }
  return files;
}

const listed = (sites) =>
  sites.map(({ path, line, want }) => `${path}:${line} ${want ? "want" : "ok"}`).sort();

describe.each([...CATALOGUE])("%s", (id, { rule }) => {
  const fixtures = folders.filter((folder) => folder.split("--")[0] === id);

  test("has fixtures that mark kept and broken sites", () => {
    const kinds = fixtures.flatMap((folder) =>
      markedSites(filesIn(join(FIXTURES, folder))).map((site) => site.want),
    );
    expect(new Set(kinds)).toEqual(new Set(rule.countOnly ? [true] : [true, false]));
  });

  test.each(fixtures)("finds the marked sites of %s and no others", async (folder) => {
    const files = filesIn(join(FIXTURES, folder));
    expect(listed(await sitesWithOptions(files, id))).toEqual(listed(markedSites(files)));
  });

  test("reports its bad example", async () => {
    const sites = await sitesWithOptions(exampleFiles(rule.docs.bad, rule.go), id);
    expect(sites.filter((site) => site.want)).not.toEqual([]);
  });

  test("passes its good example", async () => {
    const sites = await sitesWithOptions(exampleFiles(rule.docs.good, rule.go), id);
    expect(sites.filter((site) => site.want)).toEqual([]);
    expect(sites.length === 0).toBe(rule.countOnly === true);
  });
});

test("every fixture belongs to a rule", () => {
  expect(folders.filter((folder) => !CATALOGUE.has(folder.split("--")[0]))).toEqual([]);
});
