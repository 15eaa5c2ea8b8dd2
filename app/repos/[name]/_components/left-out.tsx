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
  none: string;
  children: ReactNode;
}

function Part({ title, count, none, children }: PartProps): ReactNode {
  return (
    <div className="py-3 first:pt-0 last:pb-0">
      <h3 className="flex justify-between font-medium">
        {title} <span className="tabular-nums">{formatCount(count)}</span>
      </h3>
      {count === 0 ? (
        <p className="text-[13px] text-muted">{none}</p>
      ) : (
        <ul
          aria-label={title}
          tabIndex={0}
          className="mt-1.5 flex max-h-52 flex-wrap gap-1.5 overflow-y-auto text-[13px] wrap-anywhere"
        >
          {children}
        </ul>
      )}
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
  return (
    <Card title="Skipped and suppressed" hint="What the numbers leave out.">
      <div className="divide-y divide-line">
        <Part
          title="Suppressed findings"
          count={sumOf(suppressed, ({ findings }) => findings)}
          none="No comment silences a finding."
        >
          {suppressed.map(({ id, findings }) => (
            <li key={id}>
              <Link href={findingsLink(narrow(query, { rule: id }), query.view)} className="chip">
                <span className="text-muted">{formatCount(findings)}</span> {id}
              </Link>
            </li>
          ))}
        </Part>
        <Part title="Skipped files" count={skipped.length} none="Every Go file in scope could be checked.">
          {skipped.slice(0, MOST_SKIPPED).map(({ path, reason }) => (
            <li key={path} className="w-full">
              <span className="font-mono text-xs">{path}</span> <span className="text-muted">{reason}</span>
            </li>
          ))}
          {skipped.length > MOST_SKIPPED && (
            <li className="text-muted">And {formatCount(skipped.length - MOST_SKIPPED)} more.</li>
          )}
        </Part>
        <Part title="Excluded paths" count={policy.exclude.length} none="The policy excludes no paths.">
          {policy.exclude.map((glob) => (
            <li key={glob} className="rounded-md bg-wash px-1.5 py-0.5 font-mono text-xs">
              {glob}
            </li>
          ))}
        </Part>
        <Part
          title="Departures from the organisation’s policy"
          count={policy.departures.length}
          none="It follows the organisation’s policy."
        >
          {policy.departures.map((departure) => (
            <li key={departure} className="w-full border-l-2 border-warn pl-2">
              {departure}
            </li>
          ))}
        </Part>
      </div>
    </Card>
  );
}
