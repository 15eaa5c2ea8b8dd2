import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { fixTree } from "@/checker/fix/fix-tree";
import { load } from "@/test/rules/policy/support";
import { findProgram } from "@/test/support/programs";
import { type Files, treeOf } from "@/test/support/sources";

export const GO_MOD = { "go.mod": "module example.com/shop\n\ngo 1.25\n" };

export const GO = findProgram(["go"]);
/** With an empty cache, most of the time goes on compiling the standard library. */
const UNOPTIMISED = "-gcflags=all=-N -l -dwarf=false";

/** `errors` is all that it printed, if it failed. */
export function runGo(cwd: string, command: string, ...args: string[]) {
  const env = {
    ...process.env,
    GOPROXY: "off",
    GOTOOLCHAIN: "local",
    GOFLAGS: "",
    GOWORK: "off",
    CGO_ENABLED: "0",
    GOGC: "400",
  };
  const { status, stdout, stderr } = spawnSync(GO!, [command, UNOPTIMISED, ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
  return { output: stdout, errors: status === 0 ? "" : stdout + stderr };
}

/** A policy of one custom rule, `swap`. */
export function swapping(pattern: string, replace: string, from?: string[], to?: string[]) {
  const rule = {
    id: "swap",
    summary: "Swap.",
    avoid: { pattern, imports: from },
    replace: { code: replace, imports: to },
  };
  return JSON.stringify({ packs: [], custom: [rule] });
}

export const only = (...ids: string[]) =>
  JSON.stringify({ packs: [], rules: Object.fromEntries(ids.map((id) => [id, "on"])) });

/** The files after `fix`, with what it declined. It fails if a second run would change anything. */
export async function fixFiles(given: Files, policyText: string) {
  const policy = await load(policyText);
  const files = { ...GO_MOD, ...given };
  const { drafts, remaining } = await fixTree(treeOf(files), policy);
  const after = { ...files, ...Object.fromEntries(drafts.map(({ path, after }) => [path, after])) };
  const again = await fixTree(treeOf(after), policy);
  expect(again.drafts.flatMap(({ fixed }) => fixed)).toEqual([]);
  return {
    files: Object.fromEntries(Object.entries(after).map(([path, content]) => [path, String(content)])),
    fixed: drafts.flatMap(({ fixed }) => fixed),
    problems: drafts.flatMap(({ fault, declined }) => fault ?? declined.map(({ reason }) => reason)),
    remaining,
  };
}

/** The same for one file, given and returned without its package clause. */
export async function fixCode(code: string, policyText: string, others: Files = {}) {
  const head = "package shop\n\n";
  const { files, ...rest } = await fixFiles({ "a.go": `${head}${code}\n`, ...others }, policyText);
  return { code: files["a.go"].slice(head.length, -1), ...rest };
}
