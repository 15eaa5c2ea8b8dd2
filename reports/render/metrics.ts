import { Gauge, Registry } from "prom-client";
import { SEVERITIES } from "@/lib/severity";
import type { Database } from "@/prisma/store/database";
import type { ListedRepository } from "@/prisma/store/reports/repositories";
import { type Figures, figuresOf } from "@/reports/model/figures";
import { parseQuery } from "@/reports/model/parse-query";
import { followParts } from "@/reports/model/parts";
import type { Viewer } from "@/reports/model/query";
import { loadSubject, teamsOf } from "@/reports/model/subject";
import { type RepositoryRow, rowsOf } from "@/reports/overview";
import { type Usage, usagesOf } from "@/reports/rules/usage";

/** A gauge's help, and its value for one row. Null leaves the series out, since a gap is not a zero. */
type Gauges<Row> = Record<string, [help: string, valueOf: (row: Row) => number | null]>;

const seconds = (date: Date | string | null): number | null =>
  date === null ? null : new Date(date).getTime() / 1000;

const OF_CODE: Gauges<RepositoryRow> = {
  score: ["The score at the newest commit, from 0 to 100.", (row) => row.score],
  checked: ["Sites checked at the newest commit.", (row) => row.checked],
  violations: ["Violations at the newest commit.", (row) => row.violations],
  suppressed: ["Suppressed sites at the newest commit.", (row) => row.suppressed],
  lines: ["Non-blank lines of Go at the newest commit.", (row) => row.lines],
  density: ["Open findings per 1,000 lines.", (row) => row.density],
  commits: ["Commits scored.", (row) => row.commits],
  last_commit_timestamp_seconds: ["The time of the newest commit.", (row) => seconds(row.lastCommitAt)],
};

const OF_SYNC: Gauges<ListedRepository> = {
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
const OF_RULE: Gauges<Usage> = {
  checked: ["A rule's sites in all repositories.", (row) => row.checked],
  violations: ["A rule's violations in all repositories.", (row) => row.violations],
};

const OF_WHOLE: Gauges<Figures> = {
  score: ["The score, from 0 to 100.", (row) => row.score],
  lines: ["Non-blank lines of Go.", (row) => row.lines],
  density: ["Open findings per 1,000 lines.", (row) => row.density],
};

/** A row's label, where there is more than one row. */
type Label<Row> = [name: string, valueOf: (row: Row) => string];

function addGauges<Row>(
  registry: Registry,
  gauges: Gauges<Row>,
  rows: readonly Row[],
  label?: Label<Row>,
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

function addFindings<Row extends Pick<Figures, "severities">>(
  registry: Registry,
  rows: readonly Row[],
  label?: Label<Row>,
): void {
  const owner = label ? [label[0]] : [];
  const name = ["idiometer", ...owner, "findings"].join("_");
  const gauge = new Gauge({
    name,
    help: "Open findings, by severity.",
    labelNames: [...owner, "severity"],
    registers: [registry],
  });
  for (const row of rows) {
    for (const severity of SEVERITIES)
      gauge.set({ ...(label && { [label[0]]: label[1](row) }), severity }, row.severities[severity]);
  }
}

/** Prometheus's text format. All of it is read from the database, so every server gives the same. */
export async function metrics(db: Database, viewer: Viewer): Promise<{ text: string; contentType: string }> {
  const query = parseQuery(viewer, {});
  const subject = await loadSubject(db, query);
  const allSeries = followParts(subject.parts, query);
  const repositories = rowsOf(subject, allSeries, viewer);
  const teams = teamsOf(subject).map((team) => ({
    name: team.subject.team ?? "",
    ...figuresOf(followParts(team.parts, query)),
  }));
  const rules = usagesOf(allSeries).filter(({ definedBy }) => definedBy === null);
  const named = (label: string): Label<{ name: string }> => [label, ({ name }) => name];

  const registry = new Registry();
  addGauges(registry, { repositories: ["Repositories tracked.", (count) => count] }, [repositories.length]);
  addGauges(registry, OF_WHOLE, [figuresOf(allSeries)]);
  addFindings(registry, [figuresOf(allSeries)]);
  addGauges<RepositoryRow>(registry, OF_CODE, repositories, named("repository"));
  addFindings<RepositoryRow>(
    registry,
    repositories.filter(({ lastCommitAt }) => lastCommitAt !== null),
    named("repository"),
  );
  addGauges<ListedRepository>(
    registry,
    OF_SYNC,
    subject.repositories.map(({ repository }) => repository),
    named("repository"),
  );
  addGauges<(typeof teams)[number]>(registry, OF_WHOLE, teams, named("team"));
  addFindings<(typeof teams)[number]>(registry, teams, named("team"));
  addGauges(registry, OF_RULE, rules, ["rule", ({ rule }) => rule.id]);
  return { text: await registry.metrics(), contentType: registry.contentType };
}
