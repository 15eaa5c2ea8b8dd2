import type { ReactNode } from "react";
import { formatDate, plural, shortSha } from "@/lib/format";
import type { ConfigChange } from "@/reports/linters/config-changes";
import { lintersLink } from "@/reports/linters/usage";
import { commitLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { Table } from "@/app/components/table";
import { ConfigText } from "@/app/linters/config-text";

function Meaning({ change }: { change: ConfigChange }): ReactNode {
  const { weakens, summary, changes, error, hiddenFindings } = change;
  if (error !== null)
    return <p className="wrap-anywhere whitespace-pre-line">{`It cannot be read. ${error}`}</p>;
  if (changes.length === 0) return <p className="text-muted">No change in meaning.</p>;
  // Weakenings come first, so the rest follows the summary.
  const others = changes.join("; ").slice(summary.length).replace(/^; /, "");
  return (
    <>
      {weakens && (
        <p>
          <span className="badge bg-bad/10 text-bad">weaker</span> <ConfigText text={summary} />
          {hiddenFindings ? `. That hid ${plural(hiddenFindings, "open finding")}.` : ""}
        </p>
      )}
      {others && (
        <p className="text-muted">
          <ConfigText text={others} />
        </p>
      )}
    </>
  );
}

/** The whole history of a repository's configs, whatever the page's period. */
export function ConfigChanges({ changes, query }: { changes: ConfigChange[]; query: Query }): ReactNode {
  if (changes.length === 0) return null;
  const weakenings = changes.filter(({ weakens }) => weakens).length;
  const commit = ({ sha, time, title, file }: ConfigChange): ReactNode => (
    <div className="w-32 text-[13px] sm:w-72">
      <Link href={commitLink(query, sha)} className="link block truncate font-medium" title={title}>
        {title}
      </Link>
      <p className="wrap-anywhere text-muted">{`${formatDate(time)} · ${shortSha(sha)} · ${file}`}</p>
    </div>
  );
  return (
    <Card
      id="config-changes"
      title="Config changes"
      hint={`${plural(changes.length, "change")} in all, and ${plural(weakenings, "weakening")} among them, marked ▼ on the chart.`}
      action={
        <Link href={lintersLink(query)} className="button text-[13px]">
          Its linters
        </Link>
      }
      flush
    >
      <Table
        label="Config changes"
        rows={changes}
        rowKey={({ sha, file }) => `${sha} ${file}`}
        scrolls
        columns={[
          { header: "Commit", cell: commit },
          { header: "What it means", cell: (change) => <Meaning change={change} /> },
        ]}
      />
    </Card>
  );
}

/** What one commit did to the configs. */
export function CommitConfigChanges({ changes }: { changes: ConfigChange[] }): ReactNode {
  return changes.map((change) => (
    <Notice key={change.file} title={`It changed ${change.file}`}>
      <Meaning change={change} />
    </Notice>
  ));
}
