import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { plural } from "@/lib/format";
import {
  type CallCounts,
  type CheckCoverage,
  type Coverage,
  describeCalls,
  describeShares,
  groupedByVerdict,
} from "@/lib/golangci-status";
import { readGolangciConfig } from "@/rules/policy/golangci/config";
import { CONFIG_NAMES } from "@/rules/policy/golangci/find";
import { SLOW_LINTERS } from "@/rules/policy/golangci/linters";
import { readNamedFile } from "@/checker/policy-file";

/** Looks for a config in the folder, then upwards to the top of its git repository. */
function nearestConfig(folder: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).find((file) => existsSync(file));
  if (found) return relative(".", found);
  const isTop = existsSync(join(folder, ".git")) || dirname(folder) === folder;
  return isTop ? undefined : nearestConfig(dirname(folder));
}

/** How much of a config is measured. `path` is the config, or a folder to which one applies. */
export async function coverageAt(path: string): Promise<Coverage | undefined> {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? nearestConfig(resolve(path)) : path;
  if (file === undefined) return undefined;
  return readGolangciConfig(await readNamedFile(file, "--golangci"), "repository").coverage;
}

/** The calls of a folder's project that the config's typed linters skip. Null for a config by itself, which has no code. */
export async function callsAt(
  path: string,
  { linters }: Coverage,
  warn: (message: string) => void,
): Promise<CallCounts | null> {
  const isTyped = linters.some(({ name, rules }) => rules.length > 0 && SLOW_LINTERS.includes(name));
  if (!isTyped || !statSync(path).isDirectory()) return null;
  const { withProject } = await import("@/checker/check/project");
  const { countCalls } = await import("@/checker/count-calls");
  const calls = await withProject({ paths: [path], warn }, ({ head, policy }) => countCalls(head, policy));
  return calls.total > 0 ? calls : null;
}

function verdictLines(entries: readonly CheckCoverage[], indent: string): string[] {
  return groupedByVerdict(entries).flatMap(({ names, status, reason, checks }) => [
    `${indent}${status.padEnd(15)}  ${names.join(", ")}`,
    ...(reason ? [`${indent}${" ".repeat(17)}${reason}`] : []),
    ...verdictLines(checks, `${indent}${" ".repeat(17)}`),
  ]);
}

export function describeCoverage(
  { file, version, linters, ignored }: Coverage,
  calls?: CallCounts | null,
): string {
  const shares = linters.length > 0 ? `: ${describeShares(linters)}` : "";
  const lines = [
    `${file} (version ${version}) enables ${plural(linters.length, "linter")}${shares}.`,
    ...verdictLines(linters, "  "),
    ...(calls ? ["", describeCalls(calls)] : []),
    ...(ignored.length > 0 ? ["", "Not honoured:"] : []),
    ...ignored.map(({ key, line, reason }) => `  ${file}:${line}: ${key}: ${reason}`),
  ];
  return lines.join("\n");
}
