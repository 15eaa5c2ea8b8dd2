import { Gauge, Registry } from "prom-client";
import type { Database } from "../../prisma/store/database";
import { listRepositories, type Repository } from "../../prisma/store/repositories/repositories";
import { type RepositoryRow, repositoryRows } from "../overview";
import { type RuleRow, ruleRows } from "../rules/list";
import { meanScore } from "../model/score";

/** A gauge's help, and its value for one row. Null leaves the series out, since a gap is not a zero. */
type Gauges<Row> = Record<string, [help: string, valueOf: (row: Row) => number | null]>;

const seconds = (date: Date | string | null): number | null =>
  date === null ? null : new Date(date).getTime() / 1000;

const OF_CODE: Gauges<RepositoryRow> = {
  score: ["The score at the newest commit, from 0 to 100.", (row) => row.score],
  checked: ["Sites checked at the newest commit.", (row) => row.checked],
  violations: ["Violations at the newest commit.", (row) => row.violations],
  suppressed: ["Suppressed sites at the newest commit.", (row) => row.suppressed],
  commits: ["Commits scored.", (row) => row.commits],
  last_commit_timestamp_seconds: ["The time of the newest commit.", (row) => seconds(row.lastCommitAt)],
};

const OF_SYNC: Gauges<Repository> = {
  last_sync_timestamp_seconds: ["The end of the last sync that succeeded.", (row) => seconds(row.lastSyncAt)],
  next_sync_timestamp_seconds: [
    "When the next sync is due.",
    (row) => (row.paused ? null : seconds(row.nextSyncAt)),
  ],
  sync_failures: ["Failed syncs since the last success.", (row) => row.failures],
  paused: ["1 if its syncs are paused.", (row) => Number(row.paused)],
  policy_broken: ["1 if its .idiometer.yaml is broken.", (row) => Number(row.policyError !== null)],
  disk_bytes: ["The size of its clone.", (row) => row.diskBytes],
};

// Rules are summed over repositories: a series for each pair would be 370,000 with 5,000 repositories.
const OF_RULE: Gauges<RuleRow> = {
  checked: ["A rule's sites in all repositories.", (row) => row.checked],
  violations: ["A rule's violations in all repositories.", (row) => row.violations],
};

const OF_ALL: Gauges<RepositoryRow[]> = {
  repositories: ["Repositories tracked.", (rows) => rows.length],
  score: ["The organisation's score, from 0 to 100.", meanScore],
};

/** Prometheus's text format. All of it is read from the database, so every server gives the same. */
export async function metrics(db: Database): Promise<{ text: string; contentType: string }> {
  const registry = new Registry();
  function add<Row>(
    gauges: Gauges<Row>,
    rows: readonly Row[],
    label?: [name: string, valueOf: (row: Row) => string],
  ): void {
    for (const [suffix, [help, valueOf]] of Object.entries(gauges)) {
      const labelNames = label ? [label[0]] : [];
      const gauge = new Gauge({
        name: ["idiometer", ...labelNames, suffix].join("_"),
        help,
        labelNames,
        registers: [registry],
      });
      if (!label) gauge.remove();
      for (const row of rows) {
        const value = valueOf(row);
        if (value !== null) gauge.set(label ? { [label[0]]: label[1](row) } : {}, value);
      }
    }
  }

  const repositories = await repositoryRows(db);
  const rules = (await ruleRows(db)).filter((rule) => rule.repositories > 0 && rule.definedBy === null);
  add(OF_ALL, [repositories]);
  add(OF_CODE, repositories, ["repository", (row) => row.name]);
  add(OF_SYNC, await listRepositories(db), ["repository", (row) => row.name]);
  add(OF_RULE, rules, ["rule", (row) => row.id]);
  return { text: await registry.metrics(), contentType: registry.contentType };
}
