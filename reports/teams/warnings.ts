import { DAY, formatDate, plural } from "@/lib/format";
import { policyErrorTitle } from "@/lib/policy-error";
import type { OwnedFiles } from "@/reports/model/ownership/ownership";
import { teamKey, UNOWNED } from "@/reports/model/ownership/team-name";
import { ownersOf, ownsFile, type Part, type ReportSubject } from "@/reports/model/subject";
import type { RepositoryRollup } from "@/reports/model/rollup-cache";
import { errorsOf } from "@/reports/repository/status";
import type { TimeFrame } from "./frame";

/** The gravest first. */
export const WARNING_KINDS = [
  "failing",
  "stale",
  "unscored",
  "rescoring",
  "policy",
  "codeowners",
  "skipped",
  "shallow",
] as const;

/** A reason to trust a report less. */
export interface Warning {
  kind: (typeof WARNING_KINDS)[number];
  /** Empty where it is about no one repository. */
  repository: string;
  message: string;
  /** Commits of the report's period may be missing because of it. */
  isWeekIncomplete: boolean;
}

/** A repository is stale after this many missed syncs, and no sooner than after a day. */
const MISSED_SYNCS = 3;
const MOST_EXAMPLES = 3;
const SYNC_KINDS: readonly Warning["kind"][] = ["failing", "stale", "unscored"];

function examples(items: readonly string[], separator: string): string {
  const more = items.length > MOST_EXAMPLES ? [`(${items.length - MOST_EXAMPLES} more)`] : [];
  return [items.slice(0, MOST_EXAMPLES).join(separator), ...more].join(" ");
}

type Problem = [kind: Warning["kind"], message: string | false];

function syncProblem({ repository, rollup }: RepositoryRollup, { now, query }: TimeFrame): Problem {
  const { lastSyncAt, paused, everySeconds, condition } = repository;
  const { lastError } = errorsOf(repository, query.viewer);
  const fetched = (): string | null => lastSyncAt && `Its data is from ${formatDate(lastSyncAt.getTime())}.`;
  if (lastError !== null)
    return ["failing", `Its sync is failing. ${fetched() ?? "It has no data yet."} ${lastError}`];
  if (!rollup) return ["unscored", condition !== "empty" && "It is left out until its first sync has ended."];
  const age = now - (lastSyncAt?.getTime() ?? now);
  const isLate = age > Math.max(DAY, MISSED_SYNCS * everySeconds * 1000);
  if (paused) return ["stale", `It is paused. ${fetched() ?? ""}`.trim()];
  return ["stale", isLate && `It is stale: its syncs are not running. ${fetched()}`];
}

/** Tells the team in the repository's settings why it has no file there. */
function idleTeamProblem({ repository, rollup }: RepositoryRollup): string[] {
  const { team } = repository;
  if (!team || !rollup?.groups.some(({ teams }) => teams.length > 0)) return [];
  const living = rollup.groups.filter(({ goFiles }) => goFiles > 0);
  const owns = (group: OwnedFiles): boolean =>
    ownersOf(repository, group).some((owner) => teamKey(owner) === teamKey(team));
  if (living.length === 0 || living.some(owns)) return [];
  return [
    `Its settings name the team ${team}, which owns none of it: CODEOWNERS or the policy gives every Go file to other teams.`,
  ];
}

function skippedProblem(part: Part): string | false {
  const files = part.rollup.skipped
    .filter(({ fileId }) => ownsFile(part, fileId))
    .map(({ path, reason }) => `${path} (${reason})`);
  return files.length > 0 && `${plural(files.length, "file")} skipped: ${examples(files, ", ")}.`;
}

function ownershipProblems(tracked: RepositoryRollup, team: string | undefined): string | false {
  const { ownedByPeople = 0, codeownersProblems = [] } = tracked.rollup ?? {};
  const people =
    team === UNOWNED && ownedByPeople > 0
      ? [`CODEOWNERS gives ${plural(ownedByPeople, "file")} to people or roles, but to no @org/team.`]
      : [];
  const own = tracked.repository.team ?? "";
  const isIdleTeams = team !== undefined && teamKey(team) === teamKey(own);
  const problems = (isIdleTeams ? idleTeamProblem(tracked) : []).concat(people, codeownersProblems);
  return problems.length > 0 && examples(problems, " ");
}

/** After a change of policy, a repository keeps its old figures while it waits, and until the new are complete. */
export const isRescoring = ({ repository, rollup }: RepositoryRollup): boolean =>
  rollup !== undefined && repository.phase === "rescoring";

export const rescoringTitle = (count: number): string =>
  `${plural(count, "repository is", "repositories are")} being scored again`;

/** What is wrong with the data now, whichever period the report is about. */
export function warningsOf({ subject, repositories, parts }: ReportSubject, frame: TimeFrame): Warning[] {
  const partOf = new Map(parts.map((part) => [part.repository, part]));
  const warnings: Warning[] = [];
  for (const tracked of repositories) {
    const { name, lastSyncAt } = tracked.repository;
    const { policyError } = errorsOf(tracked.repository, frame.query.viewer);
    const isBehind = (lastSyncAt?.getTime() ?? 0) < frame.interval.end;
    const part = partOf.get(tracked.repository);
    const warn = (kind: Warning["kind"], message: string | false | undefined): void => {
      const isWeekIncomplete = isBehind && SYNC_KINDS.includes(kind);
      if (message) warnings.push({ kind, repository: name, message, isWeekIncomplete });
    };
    warn(...syncProblem(tracked, frame));
    warn("rescoring", isRescoring(tracked) && "It is being scored again, so its figures may change.");
    warn("policy", policyError !== null && `${policyErrorTitle(policyError)}. ${policyError}`);
    warn("codeowners", ownershipProblems(tracked, subject.team));
    warn("skipped", part && skippedProblem(part));
    const isShallow = part?.repository.condition === "shallow";
    warn("shallow", isShallow && "It is a shallow clone, so its early history is missing.");
  }
  return warnings.sort((a, b) => WARNING_KINDS.indexOf(a.kind) - WARNING_KINDS.indexOf(b.kind));
}
