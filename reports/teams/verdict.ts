import { formatCount, plural } from "@/lib/format";
import { debtChange, directionOf, type Figures } from "@/reports/model/figures";
import type { Flows } from "@/reports/model/state";
import { subjectTitle } from "@/reports/model/subject";
import type { Comparison } from "./comparison";
import type { PeriodInfo } from "./frame";

type Facts = Omit<Comparison, "verdict">;

const MOST_WORDS = 25;

/** The repositories whose commits of the period may be missing. */
export function outdatedRepositories({ warnings }: Pick<Facts, "warnings">): string[] {
  return warnings.filter(({ isWeekIncomplete }) => isWeekIncomplete).map(({ repository }) => repository);
}

/** Whether it is known that nothing happened to the subject's code or configs in the period. */
export function isQuiet(facts: Pick<Facts, "commits" | "warnings" | "weakenings">): boolean {
  return facts.commits + facts.weakenings.length + outdatedRepositories(facts).length === 0;
}

/** "week", "quarter" or, for a range, "period". */
export function periodNoun({ unit }: PeriodInfo): string {
  return unit === "range" ? "period" : unit;
}

/** Whether things improved. Suppressed findings count as still there. */
export function directionWords(
  figures: Flows & Pick<Figures, "densityChange"> & Partial<Pick<Facts, "newSuppressions">>,
): string {
  const change = debtChange(figures);
  const suppressed = figures.silenced + figures.exempted;
  if (change < 0) return "improved";
  if (change === 0)
    return suppressed > 0 || figures.newSuppressions?.written ? "did not improve" : "held steady";
  // More findings in much more code are no decline.
  return suppressed === 0 && directionOf(figures.densityChange) < 0 ? "did not improve" : "got worse";
}

/** What follows the subject's name, such as "got worse", and the figures behind that. */
export function outcomeOf(facts: Facts): [outcome: string, evidence?: string] {
  const { period, checked, violations, joined, commits } = facts;
  const noun = periodNoun(period);
  const open = plural(violations, "open finding");
  if (!period.hasBegun) return ["has no report yet", `this ${noun} has not begun`];
  if (commits === 0 && outdatedRepositories(facts).length > 0)
    return [`has incomplete data for this ${noun}`];
  if (commits + checked + violations === 0) return [`has no scored code in this ${noun}`];
  if (isQuiet(facts)) return [`had a quiet ${noun}`, `no commit changed its Go code, which has ${open}`];
  if (commits === 0) return ["changed no Go code"];

  const terms = Object.entries({
    introduced: facts.introduced,
    fixed: facts.fixed,
    deleted: facts.removed,
    suppressed: facts.silenced + facts.exempted,
  })
    .filter(([, count]) => count > 0)
    .map(([word, count], index) => `${index === 0 ? plural(count, "finding") : formatCount(count)} ${word}`);
  if (terms.length === 0 && joined.length > 0 && facts.previous.checked === 0)
    return ["was scored for the first time", open];
  return [directionWords(facts), terms.join(", ") || "no finding was introduced or fixed"];
}

/** It must agree with the number of open bugs, which a report shows beside it. */
function bugConcern({ newBugs, severities: { bug: open } }: Facts): string[] {
  if (newBugs === 0 || open === 0) return [];
  const introduced = plural(newBugs, "bug was introduced", "bugs were introduced");
  return [open < newBugs ? `${introduced}; ${plural(open, "is open", "are open")}.` : `${introduced}.`];
}

/** The most important first. */
function concernsOf(facts: Facts): string[] {
  const { migrations, targets, weakenings, teams, period } = facts;
  const say = (count: number, one: string, many: string): string[] =>
    count > 0 ? [`${plural(count, one, many)}.`] : [];
  const atRisk = period.isCurrent ? [...migrations, ...targets].filter(({ isAtRisk }) => isAtRisk) : [];
  const weakened = new Set(weakenings.map(({ repository, file }) => `${repository} ${file}`));
  const [neediest, other] = teams.filter(({ isUnowned, violations }) => !isUnowned && violations > 0);
  const comments = facts.newSuppressions?.written ?? 0;
  return [
    ...say(
      outdatedRepositories(facts).length,
      "repository is not up to date",
      "repositories are not up to date",
    ),
    ...say(weakened.size, "config was weakened", "configs were weakened"),
    ...bugConcern(facts),
    ...say(atRisk.length, "goal is at risk", "goals are at risk"),
    ...(neediest && other && !isQuiet(facts) ? [`Team ${neediest.name} needs help most.`] : []),
    // The outcome already counts the findings that were suppressed.
    ...say(
      comments > facts.silenced + facts.exempted ? comments : 0,
      "suppression was added",
      "suppressions were added",
    ),
  ];
}

/** The period in at most 25 words. It starts with the subject's title. */
export function verdictOf(facts: Facts): string {
  let verdict = `${subjectTitle(facts.query.subject)} ${outcomeOf(facts).join(": ")}.`;
  for (const concern of facts.period.hasBegun ? concernsOf(facts) : [])
    if (`${verdict} ${concern}`.split(/\s+/).length <= MOST_WORDS) verdict += ` ${concern}`;
  return verdict;
}
