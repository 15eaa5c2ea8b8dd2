import type { ReactNode } from "react";
import { formatCount, formatDensity, formatKept, formatPercent, packageLabel, plural } from "@/lib/format";
import { chartsLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import type { Breakdown, RangeStats, RuleStats } from "@/reports/repository/breakdown";
import { byColumn } from "@/app/components/by-column";
import { Card } from "@/app/components/card";
import { type StatsRow, StatsTable } from "./stats-table";

/** A package's page, which has links to the folders below, lists more than the others. */
const MOST_PACKAGES = { onPackagePage: 150, elsewhere: 50 };

interface Props {
  breakdown: Breakdown;
  query: Query;
}

function figuresRow(stats: RangeStats): Pick<StatsRow, "trend" | "net" | "violations"> {
  return { trend: stats.findingsLine, net: netFigure(stats), violations: stats.violations };
}

export function RulesCard({ breakdown: { rules }, query }: Props): ReactNode {
  // Open bugs are few, and must not be lost under the rest.
  const isUrgent = ({ severity, violations }: RuleStats): number =>
    Number(severity === "bug" && violations > 0);
  const violated = rules
    .filter((rule) => !rule.isNeverViolated || rule.countOnly)
    .sort((a, b) => isUrgent(b) - isUrgent(a));
  const rows = violated.map((rule) => ({
    label: rule.id,
    filter: { rule: rule.id },
    severity: rule.severity,
    note: rule.countOnly ? undefined : formatKept(rule.checked, rule.violations),
    measure: formatPercent(rule.score),
    ...figuresRow(rule),
  }));
  const clean = rules.filter((rule) => !violated.includes(rule));
  return (
    <Card flush title="Rules" hint="Open bugs first, then by open findings.">
      <StatsTable
        noun="Rule"
        measure="Complies"
        rows={byColumn<StatsRow>(rows)}
        query={query}
        empty="No rule has had a finding here."
      />
      {clean.length > 0 && (
        <details className="border-t border-line px-4 py-2.5 text-[13px] sm:px-5">
          <summary className="text-muted">{`${plural(clean.length, "rule")} with no findings`}</summary>
          <div className="mt-2 flex flex-wrap gap-1.5">
            {clean.map(({ id, checked }) => (
              <a
                key={id}
                href={chartsLink(narrow(query, { rule: id }))}
                title={plural(checked, "site")}
                className="chip"
              >
                {id}
              </a>
            ))}
          </div>
        </details>
      )}
    </Card>
  );
}

export function PackagesCard({ breakdown: { packages }, query }: Props): ReactNode {
  const most = query.filter.package === undefined ? MOST_PACKAGES.elsewhere : MOST_PACKAGES.onPackagePage;
  const rows = packages.slice(0, most).map((stats) => ({
    label: packageLabel(stats.path),
    filter: { package: stats.path, isFolderOnly: stats.hasSubpackages || stats.path === "" },
    measure: formatDensity(stats.density),
    ...figuresRow(stats),
  }));
  const hint = `Each folder’s own files. ${packages.length > most ? `Top ${most} of ${formatCount(packages.length)}.` : ""}`;
  return (
    <Card flush title="Packages" hint={hint}>
      <StatsTable
        noun="Package"
        measure="Density"
        rows={byColumn<StatsRow>(rows)}
        query={query}
        empty="Nothing was checked here at the end of the range."
      />
    </Card>
  );
}
