import type { ReactNode } from "react";
import { formatCount, formatKept, formatScore, plural } from "../../lib/format";
import type { Overview } from "../../reports/overview";
import { withQuery, type Query } from "../../reports/model/parameters";
import { Change } from "../components/change";
import { Stat, Stats } from "../components/stat";

export function Totals({ report: { totals }, query }: { report: Overview; query: Query }): ReactNode {
  const sortedBy = (sort: string): string => withQuery("/", query, { sort, page: undefined });
  return (
    <Stats>
      <Stat
        label="Score"
        value={formatScore(totals.score)}
        change={totals.change !== null && <Change value={totals.change} />}
        detail={`${formatKept(totals.checked, totals.violations)} sites comply`}
        href={sortedBy("score")}
      />
      <Stat
        label="Violations"
        value={formatCount(totals.violations)}
        detail={`${plural(totals.suppressed, "site")} suppressed`}
        href="/rules"
      />
      <Stat
        label="Repositories"
        value={formatCount(totals.repositories)}
        detail={`${plural(totals.commits, "commit")} scored`}
        href={sortedBy("name")}
      />
      <Stat
        label="Failing"
        value={
          <span className={totals.failing > 0 ? "text-bad" : undefined}>{formatCount(totals.failing)}</span>
        }
        detail={totals.failing > 0 ? "A sync failed or a policy is broken" : "No sync or policy errors"}
        href={sortedBy("failing")}
      />
    </Stats>
  );
}
