import type { ReactNode } from "react";
import { formatCount } from "../../../../lib/format";
import { findingsPath } from "../../../../reports/model/links";
import type { RepositoryReport } from "../../../../reports/repository/report";
import { Card } from "../../../components/card";
import { Link } from "../../../components/link";
import { inRange, type Place } from "./place";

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
export function LeftOut({
  report: { skipped, rules, headline, policy },
  place,
}: {
  report: RepositoryReport;
  place: Place;
}): ReactNode {
  const suppressed = rules.filter((rule) => rule.suppressed > 0).sort((a, b) => b.suppressed - a.suppressed);
  return (
    <Card title="Skipped and suppressed" hint="What the score leaves out.">
      <div className="divide-y divide-line">
        <Part title="Suppressed sites" count={headline.suppressed} none="No comment silences a rule.">
          {suppressed.map((rule) => (
            <li key={rule.id}>
              <Link
                href={inRange(place, findingsPath(place.name), { state: "silenced", rule: rule.id })}
                className="chip"
              >
                {rule.id} <span className="text-muted">{formatCount(rule.suppressed)}</span>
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
