import type { ReactNode } from "react";
import { formatCount, formatKept, packageLabel, plural } from "../../../../lib/format";
import type { HeatCell, HeatMap } from "../../../../reports/repository/hotspots";
import { findingsPath, packagePath, repositoryRulePath } from "../../../../reports/model/links";
import { scopeQuery } from "../../../../reports/repository/scope";
import { Card } from "../../../components/card";
import { Link } from "../../../components/link";
import { PathText } from "../../../components/path-text";
import { inRange, type Place } from "./place";

/** The strongest tint, in percent, on which text is still easy to read. */
const DEEPEST = 62;
const FAINTEST = 7;

export function HeatMapCard({
  heatMap: { rules, rows },
  place,
}: {
  heatMap: HeatMap;
  place: Place;
}): ReactNode {
  if (rows.length === 0) return null;
  const most = Math.max(...rows.flatMap((row) => row.cells.map((cell) => cell.violations)));
  const cell = ({ checked, violations, score }: HeatCell, rule: string, path: string): ReactNode => {
    if (violations === 0) return <span className="heat-cell text-muted">{checked > 0 ? "0" : ""}</span>;
    const tint = FAINTEST + (DEEPEST - FAINTEST) * Math.sqrt(violations / most);
    const kept = score === null ? "" : `; ${formatKept(checked, violations)} comply`;
    return (
      <Link
        href={inRange(
          place,
          findingsPath(place.name),
          scopeQuery({ rule, package: path, subpackages: false }),
        )}
        title={`${rule} in ${packageLabel(path)}: ${plural(violations, "violation")}${kept}`}
        className="heat-cell font-medium hover:ring-2 hover:ring-accent"
        style={{ background: `color-mix(in srgb, var(--heat) ${Math.round(tint)}%, transparent)` }}
      >
        {formatCount(violations)}
      </Link>
    );
  };
  return (
    <Card
      title="Where the violations are"
      hint="The packages and rules that have most. An empty cell has no sites."
    >
      <div className="overflow-x-auto">
        <table
          aria-label="Violations by package and rule"
          className="w-full border-separate border-spacing-0.5 text-[13px] tabular-nums"
        >
          <thead>
            <tr>
              <td />
              {rules.map((rule) => (
                <th
                  key={rule}
                  scope="col"
                  className="w-[4.25rem] min-w-16 px-1 pb-1 align-bottom text-[11px] leading-tight font-medium text-muted"
                >
                  <Link
                    href={inRange(place, repositoryRulePath(place.name, rule))}
                    className="link block min-h-6 content-end"
                  >
                    {rule}
                  </Link>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ path, cells }) => (
              <tr key={path}>
                <th scope="row" className="min-w-36 pr-3 text-left leading-tight font-medium wrap-anywhere">
                  <Link href={inRange(place, packagePath(place.name, path))} className="link">
                    <PathText path={packageLabel(path)} />
                  </Link>
                </th>
                {cells.map((counts, index) => (
                  <td key={index}>{cell(counts, rules[index] ?? "", path)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
