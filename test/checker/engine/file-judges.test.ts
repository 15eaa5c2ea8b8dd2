import { expect, test } from "vitest";
import { Engine } from "@/checker/engine/engine";
import { policyOf } from "@/test/support/sources";
import { trialRule } from "./trial-rule";

const VERSIONS = ["func a() {}", "var x int\n\nfunc a() {}", "var x int\n\nfunc b() {}"];

/** What a file's judge says of each version's function, and how often it is asked. */
async function judgeVersions(adviceFor: (file, fact) => unknown) {
  let runs = 0;
  const id = trialRule({
    visit: { function_declaration: (node, go) => go.fact(node, node.child("name").text) },
    judgeFile(file, judge) {
      runs++;
      for (const fact of file.facts) judge.expect(fact, false, String(adviceFor(file, fact)));
    },
  });
  const engine = new Engine(policyOf(id));
  const said: string[] = [];
  for (const code of VERSIONS) {
    await engine.update([{ path: "a.go", content: Buffer.from(`package a\n\n${code}\n`) }]);
    const [{ line, message }] = engine.tree.reports.get("a.go")!.violations;
    said.push(`${line}: ${message}`);
  }
  return { said, runs };
}

test("a file's judge runs again only when its facts change, and its findings move with the code", async () => {
  expect(await judgeVersions((_, fact) => fact.data)).toEqual({ said: ["3: a", "5: a", "5: b"], runs: 2 });
});

test.each([
  ["the file's length", (file) => file.lineCount],
  ["a fact's line", (file, fact) => file.lineOf(fact)],
])("a judge that asks for %s runs again when code shifts", async (_, adviceFor) => {
  expect((await judgeVersions(adviceFor)).said).toEqual(["3: 3", "5: 5", "5: 5"]);
});
