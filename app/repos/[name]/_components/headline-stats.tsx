import type { ReactNode } from "react";
import { formatCount, formatKept, formatPercent, formatScore, plural } from "../../../../lib/format";
import { commitsPath, findingsPath } from "../../../../reports/model/links";
import type { Query } from "../../../../reports/model/parameters";
import { PRESETS } from "../../../../reports/model/presets";
import { scopeQuery } from "../../../../reports/repository/scope";
import type { ScopeReport } from "../../../../reports/repository/report";
import { violationsMoved } from "../../../../reports/repository/trend";
import { Change } from "../../../components/change";
import { Stat, Stats } from "../../../components/stat";
import { inRange, type Place } from "./place";

export function HeadlineStats({ report, place }: { report: ScopeReport; place: Place }): ReactNode {
  const { headline, scope, range, rules } = report;
  const { written } = headline;
  const below = (path: string, query: Query = {}): string =>
    inRange(place, path, { ...scopeQuery(scope), ...query });
  const isScored = rules.some((rule) => !rule.countOnly);
  const format = scope.rule === null ? formatScore : formatPercent;
  const since = range.preset === "all" ? "all time" : range.preset && `in ${PRESETS[range.preset].label}`;
  return (
    <Stats>
      {isScored && (
        <>
          <Stat
            label={scope.rule === null ? "Score" : "Compliance"}
            value={format(headline.score)}
            change={
              headline.change !== null && (
                <>
                  <Change value={headline.change} />
                  <span className="text-xs text-muted max-sm:hidden">{since}</span>
                </>
              )
            }
            detail={
              headline.checked > 0
                ? `${formatKept(headline.checked, headline.violations)} sites comply`
                : "No sites to check"
            }
            href={below(commitsPath(place.name), { sort: "setback" })}
          />
          <Stat
            label="New code in range"
            value={format(written.score)}
            detail={
              written.sites > 0
                ? `${formatKept(written.sites, written.violations)}  comply`
                : "No sites were written"
            }
            href={below(findingsPath(place.name), { introduced: "in-range" })}
          />
        </>
      )}
      <Stat
        label="Violations"
        value={formatCount(headline.violations)}
        change={range.preset !== "all" && <Change value={violationsMoved(headline)} unit="violations" />}
        detail={`${plural(headline.suppressed, "site")} suppressed`}
        href={below(findingsPath(place.name))}
      />
      <Stat
        label="Fixed in range"
        value={formatCount(headline.fixed)}
        detail={`${formatCount(headline.introduced)} introduced, ${formatCount(headline.removed)} removed`}
        href={below(commitsPath(place.name), { sort: "fixed" })}
      />
    </Stats>
  );
}
