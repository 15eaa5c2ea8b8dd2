import { expect } from "vitest";
import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { activeRule } from "@/rules/policy/policy";
import { readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import { resultOf } from "@/checker/engine/source/analyser";

export type Files = Record<string, string | Buffer>;

export function treeOf(files: Files) {
  return { paths: Object.keys(files), read: async (path: string) => Buffer.from(files[path]) };
}

export function filesIn(folder: string): Files {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

export function policyOf(...rules: (string | [string, unknown])[]) {
  const active = rules.map((rule) => (typeof rule === "string" ? activeRule(rule) : activeRule(...rule)));
  return { rules: active, exclude: [], teams: {}, departures: [] };
}

/** Every unsuppressed site of one rule, compliant or not. A skipped file is an error. */
export async function sitesIn(files: Files, id: string, options: unknown = {}) {
  const engine = new Engine(policyOf([id, options]));
  await engine.update(await readSources(treeOf(files), engine));
  const sites: { path: string; line: number; want: boolean; message?: string }[] = [];
  for (const report of engine.tree.reports.values()) {
    const { path } = report;
    if (report.skipReason) throw new Error(`${path} was skipped: ${report.skipReason}`);
    for (const chunk of report.source?.chunks ?? []) {
      // A stored result stands in for a fresh one.
      expect(JSON.parse(JSON.stringify(resultOf(chunk)))).toEqual(resultOf(chunk));
      for (const { row } of resultOf(chunk).compliant) {
        const line = chunk.line + row;
        if (report.isChecked(0, line)) sites.push({ path, line, want: false });
      }
    }
    for (const { line, isSuppressed } of report.judgedCompliant)
      if (!isSuppressed) sites.push({ path, line, want: false });
    for (const { line, message, isSuppressed } of report.violations) {
      if (!isSuppressed) sites.push({ path, line, want: true, message });
    }
  }
  return sites.sort((a, b) => a.path.localeCompare(b.path) || a.line - b.line);
}
