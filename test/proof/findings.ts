import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Policy } from "@/rules/policy/policy";
import type { MessageArguments } from "@/rules/rule";
import { readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import type { Snapshot } from "./snapshot";

export interface Finding {
  /** Our rule's id, or the peer's name for its check. */
  check: string;
  path: string;
  line: number;
  column: number;
  message: string;
  isSuppressed?: boolean;
}

export interface Located extends Finding {
  snapshot: Snapshot;
  words?: MessageArguments;
  /** Where the peers report it instead. */
  linterLines?: [line: number, endLine: number][];
}

export interface Checked {
  snapshot: Snapshot;
  sites: Map<string, number>;
  /** Suppressed ones too: a peer may not honour the suppression. */
  findings: Located[];
  /** The Go files that are in scope and not generated. */
  judged: Set<string>;
  skipped: string[];
}

export function idOf({ snapshot, path, line, column }: Located) {
  return `${snapshot.name}:${path}:${line}:${column}`;
}

export async function check(snapshot: Snapshot, policy: Policy): Promise<Checked> {
  const tree = { paths: snapshot.paths, read: (path: string) => readFile(join(snapshot.dir, path)) };
  const engine = new Engine(policy);
  await engine.update(await readSources(tree, engine));
  const reports = [...engine.tree.reports.values()];
  const sitesOf = (rule: number) =>
    reports.reduce((sum, { counts }) => sum + (counts.get(rule)?.checked ?? 0), 0);
  const findings = reports
    .flatMap((report) => report.violations)
    .map(({ site, report, line, message, isSuppressed, words, linterLines }) => {
      const place = { path: report.path, line, column: site.column + 1 };
      return {
        snapshot,
        check: engine.rules.idOf(site.rule),
        ...place,
        message,
        isSuppressed,
        words,
        linterLines,
      };
    });
  return {
    snapshot,
    sites: new Map(policy.rules.map(({ id }, rule) => [id, sitesOf(rule)])),
    findings,
    judged: new Set(reports.filter((report) => report.source?.chunks.length).map((report) => report.path)),
    skipped: reports.flatMap(({ path, skipReason }) => (skipReason ? [`${path}: ${skipReason}`] : [])),
  };
}
