import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { plural } from "@/lib/format";
import { type CheckCoverage, type Coverage, describeShares, groupedByVerdict } from "@/lib/golangci-status";
import { readGolangciConfig } from "@/rules/policy/golangci/config";
import { CONFIG_NAMES } from "@/rules/policy/golangci/find";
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

function verdictLines(entries: readonly CheckCoverage[], indent: string): string[] {
  return groupedByVerdict(entries).flatMap(({ names, status, reason, checks }) => [
    `${indent}${status.padEnd(15)}  ${names.join(", ")}`,
    ...(reason ? [`${indent}${" ".repeat(17)}${reason}`] : []),
    ...verdictLines(checks, `${indent}${" ".repeat(17)}`),
  ]);
}

export function describeCoverage({ file, version, linters, ignored }: Coverage): string {
  const shares = linters.length > 0 ? `: ${describeShares(linters)}` : "";
  const lines = [
    `${file} (version ${version}) enables ${plural(linters.length, "linter")}${shares}.`,
    ...verdictLines(linters, "  "),
    ...(ignored.length > 0 ? ["", "Not honoured:"] : []),
    ...ignored.map(({ key, line, reason }) => `  ${file}:${line}: ${key}: ${reason}`),
  ];
  return lines.join("\n");
}
