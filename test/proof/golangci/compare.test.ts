import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import type { LinterCheck } from "@/rules/rule";
import { temporaryFolder } from "@/test/support/temporary";
import { check } from "@/test/proof/findings";
import { snapshotsOf } from "@/test/proof/snapshot";
import { compare, enabledPeers, policyOfConfig } from "./compare";
import { differencesIn, lintersTable } from "./report";

const COUNTING =
  "package a\n\nfunc count(n int) {\n\tn += 1\n\tn -= 1\n\tn += 1\n\tn += 1 //nolint:revive\n}\n";

test("counts what is found, missed, unconfirmed and worded otherwise", async () => {
  const folder = temporaryFolder();
  for (const path of ["a.go", "unread.go"]) writeFileSync(join(folder, path), COUNTING);
  const [snapshot] = await snapshotsOf(folder, temporaryFolder());
  const policy = await policyOfConfig(
    'version: "2"\nlinters: { default: none, enable: [revive], settings: { revive: { rules: [{ name: increment-decrement }] } } }',
  );
  const issue = (line: number, message: string) => ({
    check: "revive",
    path: "a.go",
    line,
    column: 2,
    message,
  });
  const findings = [
    issue(4, "increment-decrement: should replace n += 1 with n++"),
    issue(4, "increment-decrement: a second on the same line"),
    issue(5, "increment-decrement: other words"),
    issue(8, "increment-decrement: elsewhere"),
    issue(6, "add-constant: a check that no rule claims"),
  ];
  const pairing = compare(await check(snapshot, policy), { findings, files: ["a.go"] }, policy);
  expect(lintersTable([pairing], [...enabledPeers(policy).values()].flat())).toContain(
    "| revive | 2 of 4 (50%) | 2 of 3 (66%) | 1 of 2 (50%) |",
  );
  expect(differencesIn([pairing]).match(/(?<=decrement \| )[\w ]+(?= \|)/g)).toEqual([
    "missed",
    "missed",
    "only ours",
    "worded otherwise",
  ]);
});

test("the config enables every check that a rule claims", async () => {
  const nameOf = ({ linter, check }: LinterCheck) => `${linter} ${check}`;
  const enabled = [...enabledPeers(await policyOfConfig()).values()].flat().map(nameOf);
  const claimed = [...CATALOGUE.values()].flatMap(({ rule }) => rule.peers ?? []).map(nameOf);
  expect(new Set(enabled)).toEqual(new Set(claimed));
});
