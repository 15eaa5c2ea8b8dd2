import { formatCount, formatPercent, formatPoints, formatScore, plural } from "../../lib/format";
import { netFindings, type Moves, type RuleMove } from "./moves";
import type { Overview } from "./overview";
import { scopeTitle } from "../model/subject";
import { trendOf } from "./standing";

type Facts = Omit<Overview, "verdict">;

/** Whether no commit changed the scope's code in the week. */
export function isQuiet({ commits }: Pick<Facts, "commits">): boolean {
  return commits === 0;
}

function findingsOf({ introduced, fixed }: Facts): string {
  if (introduced + fixed === 0) return "with no findings introduced or fixed";
  return `with ${plural(introduced, "finding")} introduced and ${fixed === 0 ? "none" : formatCount(fixed)} fixed`;
}

function causeOf(facts: Facts, direction: number, rules: Moves<RuleMove> | undefined): string {
  const { teams, scope, silenced, fixed, removed, change } = facts;
  if (direction > 0 && silenced > fixed + removed)
    return `helped by ${plural(silenced, "finding")} suppressed`;
  const [move] = (teams.length > 1 ? [] : direction > 0 ? rules?.wins : rules?.regressions) ?? [];
  if (move && Math.abs(move.points) >= Math.abs(change.week ?? 0) / 4) {
    const count = Math.abs(netFindings(move));
    const place = scope.kind === "repository" ? "" : ` in ${move.repository}`;
    return `led by ${plural(count, `${direction > 0 ? "fewer" : "new"} ${move.rule} finding`)}${place}`;
  }
  // The score also moves with the amount of code that complies, which no finding tells of.
  const { introduced, newCode } = facts;
  if (direction < 0 || fixed + removed > introduced || newCode.checked === 0) return findingsOf(facts);
  return `helped by new code that is ${formatPercent(newCode.compliance)} compliant`;
}

function headlineOf(facts: Facts, rules: Moves<RuleMove> | undefined): string {
  const title = scopeTitle(facts.scope);
  const score = formatScore(facts.score);
  const change = facts.change.week;
  if (isQuiet(facts)) {
    if (facts.score === null) return `${title} has no scored code in this week`;
    return `${title} had a quiet week: no commit changed its Go code, and the score stays at ${score}`;
  }
  if (facts.score === null) return `${title} ended the week without a score, ${findingsOf(facts)}`;
  if (change === null) return `${title} was scored for the first time, at ${score}`;
  const direction = trendOf(change);
  if (direction === 0) return `${title} held steady at ${score}, ${findingsOf(facts)}`;
  const move = `${direction > 0 ? "rose" : "fell"} ${formatPoints(change)} points to ${score}`;
  return `${title} ${move}, ${causeOf(facts, direction, rules)}`;
}

function concernsOf({ teams, migrations, warnings }: Facts): string[] {
  const [worst] = teams
    .filter(({ change }) => teams.length > 1 && trendOf(change.week) < 0)
    .sort((a, b) => (a.change.week ?? 0) - (b.change.week ?? 0));
  const atRisk = migrations.filter(({ isAtRisk }) => isAtRisk).length;
  const outdated = warnings.filter(({ isWeekIncomplete }) => isWeekIncomplete).length;
  return [
    worst &&
      `${worst.isUnowned ? "unowned code" : worst.name} fell most, by ${formatPoints(worst.change.week ?? 0)}`,
    atRisk > 0 && `${plural(atRisk, "migration is", "migrations are")} at risk`,
    outdated > 0 && `${plural(outdated, "repository is", "repositories are")} not up to date`,
  ].filter((concern) => typeof concern === "string");
}

/** The week in one sentence. */
export function verdictOf(facts: Facts, rules?: Moves<RuleMove>): string {
  return `${[headlineOf(facts, rules), ...concernsOf(facts)].join("; ")}.`;
}
