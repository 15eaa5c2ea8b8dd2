import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import { sumOf } from "@/lib/lists";
import { countByRule, inRepository } from "@/reports/findings/list";
import { findingsLink } from "@/reports/model/links";
import { narrow, viewed } from "@/reports/model/query";
import { skippedFiles } from "@/reports/model/rollup";
import type { OpenRepository } from "@/reports/repository/open";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";

const MOST_SKIPPED = 100;

interface PartProps {
  title: string;
  count: number;
  children: ReactNode;
}

function Part({ title, count, children }: PartProps): ReactNode {
  if (count === 0) return null;
  return (
    <div className="py-3 first:pt-0 last:pb-0">
      <h3 className="flex justify-between font-medium">
        {title} <span className="tabular-nums">{formatCount(count)}</span>
      </h3>
      <ul
        aria-label={title}
        tabIndex={0}
        className="mt-1.5 flex max-h-52 flex-wrap gap-1.5 overflow-y-auto text-[13px] wrap-anywhere print:max-h-none"
      >
        {children}
      </ul>
    </div>
  );
}

/** What the numbers do not count, and why. */
export async function LeftOut({ repository }: { repository: OpenRepository }): Promise<ReactNode> {
  const { history, selection } = repository;
  const { policy } = history;
  const query = viewed(repository.query, { state: "silenced" });
  const suppressed = (await countByRule(inRepository(repository), query)).sort(
    (a, b) => b.findings - a.findings,
  );
  const skipped = skippedFiles(history.files.values()).filter(({ fileId }) => selection.keeps(fileId));
  if ([suppressed, skipped, policy.exclude, policy.departures].every(({ length }) => length === 0))
    return null;
  return (
    <Card title="Not counted" hint="What the numbers leave out.">
      <div className="divide-y divide-line">
        <Part title="Suppressed findings" count={sumOf(suppressed, ({ findings }) => findings)}>
          {suppressed.map(({ id, findings }) => (
            <li key={id}>
              <Link href={findingsLink(narrow(query, { rule: id }), query.view)} className="chip">
                <span className="text-muted">{formatCount(findings)}</span> {id}
              </Link>
            </li>
          ))}
        </Part>
        <Part title="Skipped files" count={skipped.length}>
          {skipped.slice(0, MOST_SKIPPED).map(({ path, reason }) => (
            <li key={path} className="w-full">
              <span className="font-mono text-xs">{path}</span> <span className="text-muted">{reason}</span>
            </li>
          ))}
          {skipped.length > MOST_SKIPPED && (
            <li className="text-muted">And {formatCount(skipped.length - MOST_SKIPPED)} more.</li>
          )}
        </Part>
        <Part title="Excluded paths" count={policy.exclude.length}>
          {policy.exclude.map((glob) => (
            <li key={glob} className="rounded-md bg-wash px-1.5 py-0.5 font-mono text-xs">
              {glob}
            </li>
          ))}
        </Part>
        <Part title="Overrides of the organisation’s policy" count={policy.departures.length}>
          {policy.departures.map((override) => (
            <li key={override} className="w-full border-l-2 border-warn pl-2">
              {override}
            </li>
          ))}
        </Part>
      </div>
    </Card>
  );
}
