import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { MOST_COMPARED } from "@/reports/render/chart-data";
import {
  type DecisionRow,
  decisionRows,
  formatFixable,
  formatShift,
  type Preview,
  type Shift,
  verdictOf,
} from "@/reports/policy/preview";
import type { PreviewJob } from "@/reports/policy/preview-job";
import { Card, Columns } from "@/app/components/card";
import { TrendChart } from "@/app/components/charts/trend-chart";
import { Code } from "@/app/components/code";
import { Notice } from "@/app/components/notice";
import { type Column, Table } from "@/app/components/table";
import { Words } from "@/app/components/words";
import { Prose } from "@/app/rules/prose";

const nameOf = ({ name }: Shift): string => name;

const SHIFT: Column<Shift>[] = [
  { header: "Now", numeric: true, cell: ({ before }) => formatCount(before) },
  { header: "Draft", numeric: true, cell: ({ after }) => formatCount(after) },
  {
    header: "Change",
    numeric: true,
    cell: (shift) => <span className="font-medium">{formatShift(shift)}</span>,
  },
];

const DECISION_COLUMNS: Column<DecisionRow>[] = [
  {
    header: "Rule",
    cell: ({ rule: { name, change, summary }, isFirstOfRule }) =>
      isFirstOfRule ? (
        <>
          <span className="font-medium">{name}</span>{" "}
          {change !== "same" && <span className="badge">{change}</span>}
          <p className="text-[13px] wrap-anywhere text-muted max-sm:hidden">
            <Prose text={summary} />
          </p>
        </>
      ) : (
        <span className="sr-only">{name}</span>
      ),
  },
  { header: "Team", cell: ({ team }) => team ?? <span className="font-medium">Total</span> },
  ...SHIFT,
  { header: "Fixable", numeric: true, optional: true, cell: formatFixable },
];

function Decision(preview: Preview): ReactNode {
  const rows = decisionRows(preview);
  if (rows.length === 0) return null;
  return (
    <Card
      title="By rule and team"
      hint="Only the repositories where the rule changes. “Fixable” is what idiometer fix can do."
      flush
    >
      <Table
        label="By rule and team"
        columns={DECISION_COLUMNS}
        rows={rows}
        rowKey={({ rule, team }) => `${rule.name} ${team ?? ""}`}
        scrolls
      />
    </Card>
  );
}

function Shifts({ noun, rows }: { noun: string; rows: Shift[] }): ReactNode {
  if (rows.length === 0) return null;
  const title = `By ${noun.toLowerCase()}`;
  return (
    <Card title={title} hint="Open findings of the rules that the draft touches." flush>
      <Table
        label={title}
        columns={[{ header: noun, cell: nameOf }, ...SHIFT]}
        rows={rows}
        rowKey={nameOf}
        scrolls
      />
    </Card>
  );
}

function History({ rules, months }: Preview): ReactNode {
  const charted = rules.filter(({ history }) => history.some(Boolean)).slice(0, MOST_COMPARED + 1);
  if (charted.length === 0) return null;
  const points = months.map((month, at) => ({
    // Noon, which is the same day in nearly every zone.
    time: Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)), 0, 12),
    values: charted.map(({ history }) => history[at] ?? null),
  }));
  return (
    <Card title="The history it would have" hint="Open findings at the end of each month.">
      <TrendChart
        label="Open findings"
        height={200}
        data={{ unit: "violations", axis: "time", series: charted.map(nameOf), points }}
      />
    </Card>
  );
}

function Samples({ rules }: Preview): ReactNode {
  const sampled = rules.filter(({ samples }) => samples.length > 0);
  if (sampled.length === 0) return null;
  return (
    <Card title="Sample lines" flush>
      {sampled.map(({ name, samples }, index) => (
        <details key={name} open={index === 0} className="border-t border-line px-4 py-2.5 sm:px-5">
          <summary className="font-medium">{name}</summary>
          {samples.map(({ repository, path, line, source, permalink, isGone }, at) => (
            <div key={at} className="my-2">
              <p className="mb-1 text-xs wrap-anywhere text-muted">
                {`${repository} · `}
                <Words
                  line={[permalink ? { label: `${path}:${line}`, href: permalink } : `${path}:${line}`]}
                />
                {isGone && " · no longer a finding"}
              </p>
              {source && <Code source={source} isGo={path.endsWith(".go")} />}
            </div>
          ))}
        </details>
      ))}
    </Card>
  );
}

function progressOf({ state, preview }: PreviewJob): string {
  if (state === "waiting") return "Waiting for a worker. If this lasts, check that one is running.";
  if (state !== "running" || preview?.phase === "done") return "Nothing changes until the draft is in force.";
  if (!preview) return "Starting…";
  const step = preview.phase === "tips" ? "Checking the newest commits" : "Working out the history";
  return `${step}: ${preview.done} of ${plural(preview.total, "repository", "repositories")} done…`;
}

export function PreviewResult({ job, isStale }: { job: PreviewJob; isStale: boolean }): ReactNode {
  const { error, preview } = job;
  if (error)
    return (
      <Notice tone="error" title="The preview failed">
        {error}
      </Notice>
    );
  const known = preview && (preview.phase !== "tips" || preview.done > 0) ? preview : undefined;
  return (
    <section aria-label="Preview" className="space-y-5">
      <div role="status">
        {known && <p className="text-xl font-medium tracking-tight">{verdictOf(known)}</p>}
        <p className="mt-1 text-muted">
          {isStale && (
            <span className="font-medium text-warn">The draft has changed since this preview. </span>
          )}
          {progressOf(job)}
        </p>
      </div>
      {preview?.stopped && <Notice tone="warning" title={preview.stopped} />}
      {known && known.warnings.length > 0 && (
        <Notice tone="warning" title="Before you go on">
          {known.warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
      {known && known.settings.length > 0 && (
        <Notice title="Other changes">
          {known.settings.map((setting) => (
            <p key={setting}>{setting}</p>
          ))}
        </Notice>
      )}
      {known && <Decision {...known} />}
      {known && known.teams.length + known.repositories.length > 0 && (
        <Columns>
          <Shifts noun="Team" rows={known.teams} />
          <Shifts noun="Repository" rows={known.repositories} />
        </Columns>
      )}
      {known && <Samples {...known} />}
      {known && <History {...known} />}
    </section>
  );
}
