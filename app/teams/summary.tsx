import type { ReactNode } from "react";
import { plural } from "../../lib/format";
import type { Overview } from "../../reports/teams/overview";
import { isQuiet } from "../../reports/teams/verdict";
import { headlines, joinedLine } from "../../reports/teams/wording";
import { Link } from "../components/link";
import { Stat, Stats } from "../components/stat";
import { Toned } from "./entries";

/** The verdict, whether the data can be trusted, and the three numbers. */
export function Summary({ overview }: { overview: Overview }): ReactNode {
  const { verdict, warnings, lastActiveWeek } = overview;
  return (
    <>
      <div>
        <p className="max-w-4xl text-xl leading-snug font-medium tracking-tight text-pretty wrap-anywhere">
          {verdict}
        </p>
        <p className="mt-1.5 flex flex-wrap gap-x-4 gap-y-1 text-muted">
          {warnings.length === 0 ? (
            <span>The data is up to date, with no warnings.</span>
          ) : (
            <a href="#warnings" className="font-medium text-warn underline underline-offset-2">
              {plural(warnings.length, "data warning")}
            </a>
          )}
          {isQuiet(overview) && lastActiveWeek && (
            <Link href={`?week=${lastActiveWeek}`} className="text-link print:hidden">
              {`Go to the last week with changes, ${lastActiveWeek}`}
            </Link>
          )}
          <span className="empty:hidden">{joinedLine(overview)}</span>
        </p>
      </div>
      <div className="print:*:grid-cols-3">
        <Stats>
          {headlines(overview).map(({ change, details, ...headline }) => (
            <Stat
              key={headline.label}
              {...headline}
              detail={details.map((line) => (
                <div key={line}>{line}</div>
              ))}
              change={change && <Toned {...change} />}
            />
          ))}
        </Stats>
      </div>
    </>
  );
}
