import { formatCount, formatDate, plural } from "../../lib/format";
import { repositoryRulePath } from "../model/links";
import type { Migration, Remainder } from "./migrations";
import { netFindings } from "./moves";
import { RATE_WEEKS, type MigrationStatus } from "./projection";
import { commitMention, plainSummary, shortList, type Entry, type Figure, type Mention } from "./wording";

const STATUSES: Record<MigrationStatus, Figure> = {
  overdue: { text: "overdue", tone: "bad" },
  "not-converging": { text: "not converging", tone: "bad" },
  late: { text: "will be late", tone: "bad" },
  "too-early": { text: "no rate yet", tone: "plain" },
  "on-track": { text: "on track", tone: "good" },
  done: { text: "done", tone: "good" },
};

export function migrationStatus({ status }: Migration): Figure {
  return STATUSES[status];
}

/** Its pace, and where that leads. */
export function migrationOutlook({ remaining, ratePerWeek, projectedFinish }: Migration): string {
  if (remaining === 0) return "Nothing is left.";
  if (ratePerWeek === null) return "A finish can be projected after a second week.";
  if (ratePerWeek === 0) return `It has not shrunk in the last ${RATE_WEEKS} weeks, so it is not converging.`;
  const pace = `${formatCount(Number(Math.abs(ratePerWeek).toFixed(2)))} a week`;
  if (projectedFinish)
    return `At the recent rate of ${pace}, it will finish on ${formatDate(projectedFinish)}.`;
  return `It is ${ratePerWeek < 0 ? "growing by" : "shrinking by only"} ${pace}, so it is not converging.`;
}

export function stillAdding({ addedBy }: Migration): Mention[] {
  return addedBy.map((commit) =>
    commitMention(commit, ` (added ${formatCount(netFindings(commit))} in ${commit.repository})`),
  );
}

export function migrationEntry(migration: Migration, mostPlaces?: number): Entry {
  const { rule, remaining, due, teams, repositories } = migration;
  const listed = (title: string, places: Remainder[]): string[] => {
    const counts = places.map((place) => `${place.name} ${formatCount(place.remaining)}`);
    return places.length > 0 ? [`${title}: ${shortList(counts, mostPlaces)}.`] : [];
  };
  const places = [...listed("By team", teams), ...listed("By repository", repositories)];
  return {
    label: rule,
    path: repositories[0] ? repositoryRulePath(repositories[0].name, rule) : "/teams#migrations",
    text: `has ${plural(remaining, "finding")} left, due ${formatDate(due)}`,
    figure: migrationStatus(migration),
    details: [`${plainSummary(migration)} ${migrationOutlook(migration)}`, ...places],
    mentions: stillAdding(migration),
  };
}
