import type { ReactNode } from "react";
import { formatCount, formatDate, plural } from "../../lib/format";
import { repositoryRulePath } from "../../reports/model/links";
import { migrationOutlook, migrationStatus, stillAdding } from "../../reports/teams/migration-wording";
import type { Migration, Remainder } from "../../reports/teams/migrations";
import type { Overview } from "../../reports/teams/overview";
import { RATE_WEEKS } from "../../reports/teams/projection";
import { teamPath } from "../../reports/model/subject";
import { plainSummary } from "../../reports/teams/wording";
import { Card } from "../components/card";
import { Link } from "../components/link";
import { Mentions, Toned } from "./entries";
import { WeeklyChart } from "./weekly-chart";

const MOST_PLACES = 10;

interface RemaindersProps {
  title: string;
  places: Remainder[];
  hrefOf: (name: string) => string;
}

function Remainders({ title, places, hrefOf }: RemaindersProps): ReactNode {
  if (places.length === 0) return null;
  return (
    <div className="min-w-0 flex-1">
      <h3 className="label mb-1">{title}</h3>
      <ul>
        {places.slice(0, MOST_PLACES).map(({ name, remaining }) => (
          <li key={name} className="flex justify-between gap-3 border-t border-line/60 py-1">
            <Link href={hrefOf(name)} className="link truncate">
              {name}
            </Link>
            <span className="tabular-nums">{formatCount(remaining)}</span>
          </li>
        ))}
      </ul>
      {places.length > MOST_PLACES && (
        <p className="text-muted">{`And ${places.length - MOST_PLACES} more.`}</p>
      )}
    </div>
  );
}

function MigrationCard({ migration, week }: Pick<Overview, "week"> & { migration: Migration }): ReactNode {
  const { rule, due, remaining, burnDown, teams, repositories, addedByCount } = migration;
  const title = (
    <>
      <span className="mr-2">{`Migration: ${rule}`}</span> <Toned {...migrationStatus(migration)} />
    </>
  );
  const values = burnDown.map((point) => point.remaining);
  return (
    <Card title={title} hint={plainSummary(migration)}>
      <p className="mb-3">
        <b className="font-semibold">{`${plural(remaining, "finding")} left, due ${formatDate(due)}. `}</b>
        {migrationOutlook(migration)}
      </p>
      <div className="grid grid-cols-1 gap-x-8 gap-y-4 lg:grid-cols-2">
        <WeeklyChart label="Left" unit="violations" values={values} week={week} height={180} />
        <div className="space-y-4">
          <div className="flex gap-6">
            <Remainders
              title="By team"
              places={teams}
              hrefOf={(name) => `${teamPath(name)}?week=${week.id}`}
            />
            <Remainders
              title="By repository"
              places={repositories}
              hrefOf={(name) => repositoryRulePath(name, rule)}
            />
          </div>
          {addedByCount > 0 && (
            <div>
              <h3 className="label">{`${plural(addedByCount, "commit")} added to it in ${RATE_WEEKS} weeks`}</h3>
              <Mentions mentions={stillAdding(migration)} />
            </div>
          )}
        </div>
      </div>
    </Card>
  );
}

export function Migrations({ overview }: { overview: Overview }): ReactNode {
  if (overview.migrations.length === 0) return null;
  return (
    <div id="migrations" className="space-y-5">
      {overview.migrations.map((migration, index) => (
        <MigrationCard key={index} migration={migration} week={overview.week} />
      ))}
    </div>
  );
}
