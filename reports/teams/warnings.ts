import { DAY, formatDate, plural } from "../../lib/format";
import { isUnowned, ownerTest, type Estate, type Part } from "../model/subject";
import type { Holding } from "./stored-rollups";
import type { Week } from "../model/calendar";

/** The gravest first. */
export const WARNING_KINDS = [
  "failing",
  "stale",
  "unscored",
  "policy",
  "codeowners",
  "skipped",
  "shallow",
] as const;

/** A reason to trust a report less. */
export interface Warning {
  kind: (typeof WARNING_KINDS)[number];
  repository: string;
  message: string;
  /** Commits of the report's week may be missing because of it. */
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

type Problems = Partial<Record<Warning["kind"], string | false>>;

function syncProblems({ repository, rollup }: Holding, now: number): Problems {
  const { lastError, lastSyncAt, paused, everySeconds, condition } = repository;
  const fetched = lastSyncAt && `Its data is from ${formatDate(lastSyncAt.getTime())}.`;
  if (lastError !== null)
    return { failing: `Its sync is failing. ${fetched ?? "It has no data yet."} ${lastError}` };
  if (!rollup) return { unscored: condition !== "empty" && "It is left out until its first sync has ended." };
  const age = now - (lastSyncAt?.getTime() ?? now);
  const isLate = age > Math.max(DAY, MISSED_SYNCS * everySeconds * 1000);
  if (paused) return { stale: `It is paused. ${fetched ?? ""}`.trim() };
  return { stale: isLate && `It is stale: its syncs are not running. ${fetched}` };
}

function contentProblems(part: Part, isUnownedCode: boolean): Problems {
  const { skipped, codeownersProblems, ownedByPeople } = part.rollup;
  const files = (skipped.length > 0 ? [ownerTest(part)] : [])
    .flatMap((isOwn) => skipped.filter(({ fileId }) => isOwn(fileId)))
    .map(({ path, reason }) => `${path} (${reason})`);
  const people =
    isUnownedCode && ownedByPeople > 0
      ? [`CODEOWNERS gives ${plural(ownedByPeople, "file")} to people or roles, but to no @org/team.`]
      : [];
  return {
    codeowners: examples([...people, ...codeownersProblems], " "),
    skipped: files.length > 0 && `${plural(files.length, "file")} skipped: ${examples(files, ", ")}.`,
    shallow:
      part.repository.condition === "shallow" && "It is a shallow clone, so its early history is missing.",
  };
}

/** What is wrong with the data now, whichever week the report is about. */
export function warningsOf({ scope, holdings, parts }: Estate, week: Week, now: number): Warning[] {
  const partOf = new Map(parts.map((part) => [part.repository, part]));
  const warnings = holdings.flatMap((holding) => {
    const { name, policyError, lastSyncAt } = holding.repository;
    const isBehind = (lastSyncAt?.getTime() ?? 0) < week.end;
    const part = partOf.get(holding.repository);
    const problems: Problems = {
      ...syncProblems(holding, now),
      policy: policyError !== null && `Its policy is broken, so the last good one applies. ${policyError}`,
      ...(part && contentProblems(part, isUnowned(scope))),
    };
    return WARNING_KINDS.flatMap((kind) => {
      const message = problems[kind];
      const isWeekIncomplete = isBehind && SYNC_KINDS.includes(kind);
      return message ? [{ kind, repository: name, message, isWeekIncomplete }] : [];
    });
  });
  return warnings.sort((a, b) => WARNING_KINDS.indexOf(a.kind) - WARNING_KINDS.indexOf(b.kind));
}
