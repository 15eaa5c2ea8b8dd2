import { cpSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { hashCode } from "@/checker/engine/version";
import { PROJECT_ROOT } from "@/test/support/cli";
import { temporaryFolder } from "@/test/support/temporary";

const original = hashCode(PROJECT_ROOT);

/** The digests that differ in a copy of the sources with these edits. */
function changedBy(...edits: [file: string, from: string | RegExp, to: string][]) {
  const root = temporaryFolder();
  for (const name of ["package.json", "tsconfig.json", "lib", "rules", "checker", "worker", "prisma/store"])
    cpSync(path.join(PROJECT_ROOT, name), path.join(root, name), { recursive: true });
  for (const [file, from, to] of edits) {
    const text = readFileSync(path.join(root, file), "utf8");
    expect(text).toMatch(from);
    writeFileSync(path.join(root, file), text.replace(from, to));
  }
  const { engine, rules } = hashCode(root);
  const changed = Object.keys(rules).filter((name) => rules[name] !== original.rules[name]);
  return engine === original.engine ? changed : ["engine", ...changed];
}

const RULE = "rules/packs/best-practices/file-length.ts";

test("each rule is the default export of the file that its digest is taken from", async () => {
  for (const [id, { rule, pack }] of CATALOGUE) {
    expect(original.rules).toHaveProperty([`${pack}/${id}`]);
    expect((await import(`../../../rules/packs/${pack}/${id}.ts`)).default, id).toBe(rule);
  }
});

test("prose, comments and severities change no digest, and a rule's code only its own", () => {
  expect(
    changedBy(
      [RULE, 'summary: "', 'summary: "Please: '],
      [RULE, '.describe("', '.describe("Please: '],
      [RULE, 'severity: "design"', 'severity: "style"'],
      [RULE, "  judgeFile(", "  // A comment.\n  judgeFile("],
      ["rules/sources.ts", /= "/g, '= "See '],
      ["checker/engine/engine.ts", "  forget(", "  // A comment.\n  forget("],
      ["rules/packs/go-advice/raw-regexp.ts", 'id: "raw-regexp",', "$&\n  countOnly: true,"],
    ),
  ).toEqual(["go-advice/raw-regexp"]);
});

test("a helper changes the rules that use it, and the order of the stored terms changes the engine", () => {
  const changed = changedBy(
    ["rules/packs/frenyard/house-rule.ts", "file.isTest", "false"],
    ["prisma/store/history/formats.ts", '"fixed",\n  "removed"', '"removed",\n  "fixed"'],
  );
  expect(changed).toEqual(expect.arrayContaining(["engine", "frenyard/ui-prefix"]));
  expect(changed.filter((name) => !name.startsWith("frenyard/"))).toEqual(["engine"]);
});

test("the recorder is part of the engine", () => {
  expect(changedBy(["worker/sync/scoring/recorder.ts", '"written"', '"checked"'])).toEqual(["engine"]);
});
