/**
 * Each folder of the traps is a program or a test that tempts a fixer. Its policy is its policy.yaml, or else
 * the rule that its name starts with. After `fix` it must pass `go vet` and do what it did before. Making no
 * fix is right, except in a function whose name starts with "safe".
 */
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isMissing } from "@/test/support/programs";
import { filesIn } from "@/test/support/sources";
import { temporaryFolder } from "@/test/support/temporary";
import { fixFiles, GO, only, runGo } from "./support";

const TRAPS = join(import.meta.dirname, "../../fixtures/fix/traps");
const NAMES = readdirSync(TRAPS);
const results = new Map();

beforeAll(async () => {
  for (const name of NAMES) {
    const { "policy.yaml": policy, ...before } = filesIn(join(TRAPS, name));
    const result = await fixFiles(before, String(policy ?? only(name.split("--")[0])));
    results.set(name, { ...result, before, after: result.files });
  }
});

const safeFunctions = (files: object) =>
  Object.values(files).flatMap((text) => String(text).match(/^func safe\w*\b(?:.*}$|[^]*?^}$)/gm) ?? []);

test.each(NAMES)("%s has a finding, and its safe fixes are made", (name) => {
  const { before, after, fixed, remaining, problems } = results.get(name);
  expect(fixed.length + remaining.length).toBeGreaterThan(0);
  expect(problems.filter((problem) => !problem.includes("means something else"))).toEqual([]);
  const unchanged = safeFunctions(before).filter((code) => safeFunctions(after).includes(code));
  expect(unchanged).toEqual([]);
});

describe.skipIf(isMissing("Go", GO))("with Go", () => {
  const folder = temporaryFolder();
  const programs = NAMES.filter((name) => readdirSync(join(TRAPS, name)).includes("main.go"));

  function write(path: string, text: string) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }

  // Every program becomes a package of one that runs them all, so that there is one build.
  beforeAll(() => {
    const packages = ["before", "after"].flatMap((when) => programs.map((name) => `${when}/${name}`));
    for (const when of ["before", "after"]) {
      for (const name of NAMES) {
        for (const [path, content] of Object.entries(results.get(name)[when])) {
          const text = String(content)
            .replace(/^package main$/m, "package trap")
            .replace(/^func main\(/m, "func Main(")
            .replaceAll("example.com/shop", `traps/${when}/${name}`);
          if (path !== "go.mod") write(`${when}/${name}/${path}`, text);
        }
      }
    }
    const imports = packages.map((path, at) => `import p${at} "traps/${path}"`);
    const calls = packages.map((path, at) => `fmt.Println("=== ${path}")\np${at}.Main()`);
    write("main.go", ["package main", 'import "fmt"', ...imports, "func main() {", ...calls, "}"].join("\n"));
    write("go.mod", "module traps\n\ngo 1.25\n");
  });

  test("the fixed code passes go vet", { timeout: 300_000 }, () => {
    expect(runGo(folder, "vet", "./after/...").errors).toBe("");
  });

  test("the programs print what they did before", { timeout: 300_000 }, () => {
    const { output, errors } = runGo(folder, "run", ".");
    expect(errors).toBe("");
    const printed = (when: string) =>
      output.split("=== ").flatMap((part) => (part.startsWith(when) ? part.slice(when.length) : []));
    expect(printed("before/")).toHaveLength(programs.length);
    expect(printed("after/")).toEqual(printed("before/"));
  });

  test("the tests still pass", { timeout: 300_000 }, () => {
    const tests = NAMES.filter((name) => !programs.includes(name)).map((name) => `./after/${name}`);
    expect(runGo(folder, "test", "-vet=off", ...tests).errors).toBe("");
  });
});
