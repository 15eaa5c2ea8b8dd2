import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { isMissing } from "@/test/support/programs";
import { type Files, filesIn } from "@/test/support/sources";
import { temporaryFolder } from "@/test/support/temporary";
import { fixFiles, GO, only, runGo } from "./support";

const FIXTURES = join(import.meta.dirname, "../../fixtures");
const FIXABLE = [...CATALOGUE].filter(([, { rule }]) => rule.fixable);
const MODERN = FIXABLE.filter(([, { pack }]) => pack === "modern-go").map(([id]) => id);

/** The fixtures of modern-go are valid packages too. Their marks go, since a comment holds a fix back. */
function modernFixtures(): Files {
  const files = MODERN.flatMap((id) =>
    Object.entries(filesIn(join(FIXTURES, "rules", id)))
      .filter(([path]) => path.endsWith(".go"))
      .map(([path, text]) => [`${id}/${path}`, String(text).replace(/ +\/\/( (ok|want))+$/gm, "")]),
  );
  return Object.fromEntries(files);
}

const before = { ...filesIn(join(FIXTURES, "fix/shop")), ...modernFixtures() };
let result: Awaited<ReturnType<typeof fixFiles>>;

beforeAll(async () => {
  result = await fixFiles(before, only(...FIXABLE.map(([id]) => id)));
});

test("each fixable rule of modern-go makes a fix, and none is declined", () => {
  expect(result.fixed).toEqual(expect.arrayContaining([...MODERN, "gofmt", "raw-string"]));
  expect(result.problems).toEqual([]);
});

test("the rewrites read as a person would write them, and the traps stay", () => {
  expect(result.files["rewrites.go"]).toBe(readFileSync(join(FIXTURES, "fix/rewrites.fixed"), "utf8"));
  expect(result.files["traps.go"]).toBe(String(before["traps.go"]));
});

describe.skipIf(isMissing("Go", GO))("with Go", () => {
  const folder = temporaryFolder();

  test.each(["before", "after"])(
    "the fixtures pass go vet and their tests %s the fixes",
    { timeout: 300_000 },
    (when) => {
      for (const [path, content] of Object.entries(when === "before" ? before : result.files)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
      }
      expect(runGo(folder, "vet", "./...").errors).toBe("");
      expect(runGo(folder, "test", "-vet=off", "-timeout", "60s", ".").errors).toBe("");
    },
  );
});
