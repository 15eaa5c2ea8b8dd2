import type { ReactNode } from "react";
import { formatKept, formatPercent, formatScore, plural } from "../../../../lib/format";
import { commitsPath, packagePath, repositoryRulePath } from "../../../../reports/model/links";
import { allValues } from "../../../../reports/model/parameters";
import { scopeLabel, scopeQuery } from "../../../../reports/repository/scope";
import type { ScopeReport } from "../../../../reports/repository/report";
import { Card } from "../../../components/card";
import { TrendChart } from "../../../components/charts/trend-chart";
import { Link } from "../../../components/link";
import { Segments } from "../../../components/tabs";
import { rangeText } from "./frame";
import { inRange, refined, type Place } from "./place";

const NO_SERIES = { rule: undefined, package: undefined, subpackages: undefined, compare: undefined };
const NO_RANGE = { range: undefined, from: undefined, to: undefined };

/** The page of the rule or package that the chart has been switched to; null if it has not been. */
function focusPage({ scope, focus }: ScopeReport, place: Place): string | null {
  if (focus.package !== null && scopeLabel({ ...focus, rule: scope.rule }) !== scopeLabel(scope)) {
    const own = { rule: focus.rule ?? undefined, subpackages: focus.subpackages ? undefined : "no" };
    return inRange(place, packagePath(place.name, focus.package), own);
  }
  if (focus.rule === null || focus.rule === scope.rule) return null;
  return inRange(place, repositoryRulePath(place.name, focus.rule), {
    ...scopeQuery(focus),
    rule: undefined,
  });
}

export function TrendCard({ report, place }: { report: ScopeReport; place: Place }): ReactNode {
  const { chart, focus, range } = report;
  const { score, checked, violations } = focus.headline;
  const details = focusPage(report, place);
  const scoreName = focus.rule === null ? "Score" : "Compliance";
  const standing = `${(focus.rule === null ? formatScore : formatPercent)(score)} (${formatKept(checked, violations)})`;
  const hint = [details && score !== null && standing, rangeText(range), plural(range.commits, "commit")];
  const metrics = [
    { label: scoreName, href: refined(place, { metric: undefined }), isCurrent: chart.unit === "score" },
    {
      label: "Violations",
      href: refined(place, { metric: "violations" }),
      isCurrent: chart.unit !== "score",
    },
  ];
  const isCountOnly = chart.unit === "violations" && allValues(place.query, "metric")[0] !== "violations";
  const button = (label: string, href: string, scroll = false): ReactNode => (
    <Link href={href} scroll={scroll} className="button text-[13px]">
      {label}
    </Link>
  );
  const actions = (
    <>
      {range.preset === null && button("Zoom out", refined(place, NO_RANGE))}
      {(details || chart.series.length > 1) && button("Reset", refined(place, NO_SERIES))}
      {details && button("Details and findings", details, true)}
      {!isCountOnly && <Segments label="Measure" tabs={metrics} />}
    </>
  );
  return (
    <Card id="trend" title={scopeLabel(focus)} hint={hint.filter(Boolean).join(" · ")} action={actions}>
      <TrendChart
        data={chart}
        label={chart.unit === "score" ? scoreName : "Violations"}
        commitsPath={commitsPath(place.name)}
        commitQuery={scopeQuery(focus)}
      />
      <p className="mt-2 flex flex-wrap justify-between gap-x-6 text-xs text-muted">
        <span>
          {chart.unit === "score" &&
            focus.rule === null &&
            "The score averages over rules, so it can lie below the share of all sites."}
        </span>
        <span className="max-sm:hidden print:hidden">
          {chart.axis === "commits" && "Each step is one commit. "}Click a point to open its commit, or drag
          to zoom.
        </span>
      </p>
    </Card>
  );
}
