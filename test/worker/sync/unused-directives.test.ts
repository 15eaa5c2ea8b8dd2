import { expect, test } from "vitest";
import { checkTree } from "@/checker/engine/check";
import { only, policyOf } from "@/test/rules/policy/golangci/support";
import { temporaryDatabase } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { treeOf } from "@/test/support/sources";
import { findingsAt, track } from "./stored";

const store = (result: string) => ({
  "store/store.go": `package store\n\nfunc Save() ${result} { panic(0) }\n`,
});
const APP = {
  "go.mod": "module example.com/shop\n\ngo 1.22\n",
  "app/app.go": `package app

import "example.com/shop/store"

func Run() {
	store.Save() //nolint:errcheck
}

func Retry() {
	_ = store.Save() //nolint:errcheck
}
`,
};
const RESULTS = ["error", "int", "error"];

test("unused directives follow another package's types and another linter's settings", async () => {
  const repo = createGitRepo();
  for (const result of RESULTS) repo.commit({ ...APP, ...store(result) });
  const stored = await track(await temporaryDatabase(), repo);
  for (const [config, lines] of [
    [only("nolintlint"), [[], [], []]],
    [only("nolintlint, errcheck"), [[10], [6, 10], [10]]],
    [only("nolintlint, errcheck", "settings: {errcheck: {check-blank: true}}"), [[], [6, 10], []]],
  ] as const) {
    const policy = await policyOf({ ".golangci.yml": config });
    await stored.score({ policy });
    const rows = await stored.rows();
    const linesOf = (findings) =>
      findings.flatMap(({ rule, line }) => (rule === "nolintlint" ? line : [])).sort((a, b) => a - b);
    for (const [seq, result] of RESULTS.entries()) {
      const { findings } = await checkTree(treeOf({ ...APP, ...store(result) }), policy);
      expect([linesOf(findingsAt(rows, seq)), linesOf(findings)]).toEqual([lines[seq], lines[seq]]);
    }
  }
});
