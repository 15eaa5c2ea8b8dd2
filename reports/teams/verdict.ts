import { formatCount, formatPoints, plural } from "@/lib/format";
import { directionOf, netWritten } from "@/reports/model/figures";
import { KIND_WORDS } from "@/reports/model/finding-kinds";
import { subjectTitle } from "@/reports/model/subject";
import type { Comparison } from "./comparison";
import type { PeriodInfo } from "./frame";
import type { Projection } from "./projection";

type Facts = Omit<Comparison, "verdict">;

/** Whether it is known that no commit changed the subject's code in the period. */
export function isQuiet({ commits, warnings }: Pick<Facts, "commits" | "warnings">): boolean {
  return commits === 0 && !warnings.some(({ isWeekIncomplete }) => isWeekIncomplete);
}

/** "week", "quarter" or, for a range, "period". */
export function periodNoun({ unit }: PeriodInfo): string {
  return unit === "range" ? "period" : unit;
}

function headlineOf(facts: Facts): string {
  const { period, checked, violations, joined } = facts;
  const noun = periodNoun(period);
  if (!period.hasBegun) return `has no report yet, as this ${noun} has not begun`;
  const open = plural(violations, "open finding");
  if (isQuiet(facts))
    return checked === 0
      ? `has no scored code in this ${noun}`
      : `had a quiet ${noun}: no commit changed its Go code, which has ${open}`;
  if (facts.commits === 0) return `has incomplete data for this ${noun}`;
  const terms = (["introduced", "unsilenced", "fixed", "removed"] as const)
    .filter((kind) => facts[kind] > 0)
    .map((kind) => `${formatCount(facts[kind])} ${KIND_WORDS[kind]}`)
    .join(", ");
  const net = netWritten(facts);
  if (net !== 0) return `${net > 0 ? "added" : "cleared"} ${plural(Math.abs(net), "finding")} net (${terms})`;
  if (terms) return `ended as many findings as it added (${terms})`;
  return joined.length > 0 && facts.previous.checked === 0
    ? `was scored for the first time, with ${open}`
    : "neither introduced nor fixed a finding";
}

/** A team is named only for findings that it introduced or ended. */
function teamClause(facts: Facts): string | false {
  const { teams } = facts;
  const direction = netWritten(facts) < 0 ? -1 : 1;
  const [first] = teams
    .filter((team) => Math.sign(netWritten(team)) === direction)
    .sort((a, b) => direction * (netWritten(b) - netWritten(a)));
  if (!first || teams.length < 2) return false;
  return `${first.isUnowned ? "unowned code" : first.name} ${direction > 0 ? "added" : "cleared"} most (${formatCount(Math.abs(netWritten(first)))})`;
}

/** Why the score went where the findings did not. */
function scoreClause(facts: Facts, siteChange: number): string | false {
  const change = facts.change.period ?? 0;
  const direction = directionOf(change);
  if (direction === 0 || direction === -Math.sign(netWritten(facts))) return false;
  const cause =
    direction > 0 && facts.silenced > 0 && facts.net < 0
      ? "findings were suppressed"
      : direction === -Math.sign(facts.moved) && facts.net !== 0 && netWritten(facts) === 0
        ? "code changed hands"
        : direction === Math.sign(siteChange)
          ? `code that complies was ${direction > 0 ? "added" : "deleted"}`
          : "it weighs rare rules more";
  return `the score ${direction > 0 ? "rose" : "fell"} ${formatPoints(change)} only because ${cause}`;
}

function concernsOf(facts: Facts, siteChange: number): (string | false)[] {
  const { newBugs, silenced, exempted, migrations, targets, warnings, period } = facts;
  if (!period.hasBegun) return [];
  const atRisk = (goals: readonly Projection[], noun: string): string | false => {
    const count = goals.filter(({ isAtRisk }) => isAtRisk).length;
    return period.isCurrent && count > 0 && `${plural(count, `${noun} is`, `${noun}s are`)} at risk`;
  };
  const outdated = warnings.filter(({ isWeekIncomplete }) => isWeekIncomplete).length;
  return [
    newBugs > 0 && `${plural(newBugs, "bug was", "bugs were")} introduced`,
    teamClause(facts),
    silenced + exempted > 0 && `${plural(silenced + exempted, "finding was", "findings were")} suppressed`,
    scoreClause(facts, siteChange),
    atRisk(migrations, "migration"),
    atRisk(targets, "target"),
    outdated > 0 && `${plural(outdated, "repository is", "repositories are")} not up to date`,
  ];
}

/** The period in one sentence, which starts with the subject's title. */
export function verdictOf(facts: Facts, siteChange: number): string {
  return `${subjectTitle(facts.query.subject)} ${[headlineOf(facts), ...concernsOf(facts, siteChange)].filter(Boolean).join("; ")}.`;
}
