import type { ReactNode } from "react";
import { formatCount, packageLabel } from "../../../../lib/format";
import { packagePath, repositoryRulePath } from "../../../../reports/model/links";
import { ROOT, scopeQuery } from "../../../../reports/repository/scope";
import type { ScopeReport } from "../../../../reports/repository/report";
import { inRange, type Place } from "./place";
import { StandingTable } from "./standing-table";

/** A package's page, which has links to the folders below, lists more than the others. */
const MOST_PACKAGES = { onPackagePage: 150, elsewhere: 50 };

interface Props {
  report: ScopeReport;
  place: Place;
}

const HOW = "A row switches the chart; + adds it to the chart.";

export function RuleStandings({ report: { rules, scope, focus }, place }: Props): ReactNode {
  const rows = rules
    .filter((rule) => rule.checked + rule.suppressed > 0 || rule.countOnly)
    .map((rule) => ({
      ...rule,
      label: rule.id,
      isCount: rule.countOnly,
      isCurrent: rule.id === focus.rule,
      focus: { rule: rule.id },
      series: `rule:${rule.id}`,
      page: inRange(place, repositoryRulePath(place.name, rule.id), scopeQuery(scope)),
    }));
  const idle = rules.length - rows.length;
  const hint = `${HOW}${idle > 0 ? ` ${formatCount(idle)} more found no site.` : ""}`;
  return <StandingTable title="Rules" hint={hint} rows={rows} isCompliance place={place} />;
}

export function PackageStandings({ report: { packages, rules, scope, focus }, place }: Props): ReactNode {
  const most = scope.package === null ? MOST_PACKAGES.elsewhere : MOST_PACKAGES.onPackagePage;
  const rows = packages.slice(0, most).map((standing) => {
    const { path, hasSubpackages } = standing;
    const subpackages = hasSubpackages ? "no" : undefined;
    return {
      ...standing,
      label: packageLabel(path),
      isCount: rules.every((rule) => rule.countOnly),
      isCurrent: path === focus.package && !(focus.subpackages && (hasSubpackages || path === scope.package)),
      focus: { package: path || ROOT, subpackages: path === scope.package ? "no" : path && subpackages },
      series: `package:${path || ROOT}`,
      page: inRange(place, packagePath(place.name, path), { rule: scope.rule ?? undefined, subpackages }),
    };
  });
  const hint =
    packages.length > rows.length ? `${HOW} Top ${rows.length} of ${formatCount(packages.length)}.` : HOW;
  return (
    <StandingTable
      title="Packages"
      hint={hint}
      rows={rows}
      isCompliance={scope.rule !== null}
      place={place}
    />
  );
}
