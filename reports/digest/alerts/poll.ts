import { NotFound } from "@/lib/errors";
import { groupsOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import type { Interest } from "@/reports/digest/recipients";
import { type FindingItem, findingItems } from "@/reports/findings/page";
import { type ConfigChange, weakeningsSeenAfter } from "@/reports/linters/config-changes";
import { configuredZone, dayAt, weekAt } from "@/reports/model/calendar";
import { rulesIn } from "@/reports/model/counters";
import { parseQuery } from "@/reports/model/parse-query";
import { periodOf } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { type Part, type ReportSubject, subjectOfScope, teamOf } from "@/reports/model/subject";
import { compare, loadWhole } from "@/reports/teams/comparison";
import { sourceLineOf } from "@/reports/teams/report";
import { partsOfTarget, type TargetProgress } from "@/reports/teams/targets";
import { concernsTeam } from "@/reports/teams/weakenings";
import { findNewCommits, type Mark, markRepository, type NewCommits, shortHash } from "./marks";

/** How things stood for a subscription at its last poll. */
interface Seen {
  /** A target can fall behind with no commit at all. */
  day: string;
  /** By repository id. */
  marks: Record<number, Mark>;
  /** By target: whether it was at risk, and which repositories it was measured on. */
  targets: Record<string, { isAtRisk: boolean; repositoryIds: number[] }>;
  /** By repository id: when a sync last saw a config weakened there, in epoch milliseconds. */
  weakenedAt?: Record<number, number>;
}

/** What has become worth an alert since the last poll. */
export interface Poll {
  /** To be stored, and given to the next poll. */
  seen: string;
  query: Query;
  bugs: (FindingItem & { repositoryId: number })[];
  weakenings: ConfigChange[];
  targets: { key: string; target: TargetProgress; repositoryIds: number[] }[];
}

/** In each repository: those read at one poll, and those remembered. */
const MOST_BUGS = 1000;
const MOST_REMEMBERED = 100;

const hashBug = (bug: FindingItem): string => shortHash([bug.rule, bug.path, sourceLineOf(bug)]);

/** The bugs that new commits introduced or unsuppressed, if they are still open. */
async function findNewBugs(
  db: Database,
  part: Part,
  { from, isRewrite }: NewCommits,
  { reported = [] }: Mark,
  query: Query,
): Promise<FindingItem[]> {
  const { rules, startSeq, version } = part.rollup;
  const span = { from: Math.max(from, startSeq + 1), to: version.commits - 1 };
  if (span.from > span.to) return [];
  const parts = [{ part, rules: rulesIn(rules, { severity: "bug" }), span }];
  const wanted = { kinds: ["introduced", "unsilenced"] as const };
  const events = await findingItems(db, { parts, wanted }, query, "severity", 0, MOST_BUGS);
  const bugs = groupsOf(events, ({ id }) => id)
    .map(([latest]) => latest)
    .filter(({ state }) => state === "open");
  if (!isRewrite) return bugs;
  return groupsOf(bugs, hashBug).flatMap((alike) =>
    alike.slice(reported.filter((hash) => hash === hashBug(alike[0])).length),
  );
}

async function findNewWeakenings(
  db: Database,
  whole: ReportSubject,
  parts: readonly Part[],
  old: Seen,
): Promise<Pick<Poll, "weakenings"> & Pick<Seen, "weakenedAt">> {
  const covered = new Set(parts.filter(concernsTeam).map(({ repository }) => repository.id));
  const weakenedAt = { ...old.weakenedAt };
  const weakenings: ConfigChange[] = [];
  for (const change of await weakeningsSeenAfter(db, whole.parts, 0)) {
    const [id, time] = [change.repositoryId, Date.parse(change.seenAt!)];
    weakenedAt[id] = Math.max(weakenedAt[id] ?? 0, time);
    if (old.marks[id] && covered.has(id) && time > (old.weakenedAt?.[id] ?? 0)) weakenings.push(change);
  }
  return { weakenings, weakenedAt };
}

async function measureTargets(
  db: Database,
  whole: ReportSubject,
  query: Query,
  now: number,
): Promise<Poll["targets"]> {
  if (!whole.parts.some(({ rollup }) => rollup.policy.targets?.length)) return [];
  const { comparison, subject } = await compare(db, whole, query, now);
  return comparison.targets.map((target) => {
    const { measure, goal, due, team, repo, rule, severity } = target;
    const repositoryIds = partsOfTarget(subject, target).map(({ repository }) => repository.id);
    return { key: shortHash([measure, goal, due, team, repo, rule, severity]), target, repositoryIds };
  });
}

async function poll(db: Database, query: Query, last: string | null, now: number): Promise<Poll> {
  const old: Seen = last === null ? { day: "", marks: {}, targets: {} } : (JSON.parse(last) as Seen);
  const whole = await loadWhole(db, query);
  const { parts } = teamOf(whole, query.subject.team);
  // Every repository is marked, so that bugs in a team's first files there raise an alert too.
  const marks: Seen["marks"] = {};
  for (const part of whole.parts)
    marks[part.repository.id] = await markRepository(db, part, old.marks[part.repository.id]);
  const day = dayAt(now, configuredZone());
  const { weakenings, weakenedAt } = await findNewWeakenings(db, whole, parts, old);
  if (JSON.stringify({ ...old, day, marks, weakenedAt }) === last)
    return { seen: last, query, bugs: [], weakenings, targets: [] };

  const bugs: Poll["bugs"] = [];
  const withNewCommits = new Set<number>();
  for (const part of parts.filter(({ repository: { id } }) => marks[id] !== old.marks[id])) {
    const repositoryId = part.repository.id;
    const mark = marks[repositoryId]!;
    const commits = await findNewCommits(db, part, old.marks[repositoryId]);
    if (commits.from < mark.commits) withNewCommits.add(repositoryId);
    const found = await findNewBugs(db, part, commits, mark, query);
    if (found.length > 0)
      mark.reported = [...(mark.reported ?? []), ...found.map(hashBug)].slice(-MOST_REMEMBERED);
    bugs.push(...found.map((bug) => ({ ...bug, repositoryId })));
  }

  // A target that only a new policy or a new repository puts at risk raises no alert.
  const isNews = (ids: number[]): boolean =>
    ids.every((id) => old.marks[id] && marks[id]) &&
    (ids.some((id) => withNewCommits.has(id)) ||
      ids.every((id) => old.marks[id]?.scoring === marks[id]?.scoring));
  const all = await measureTargets(db, whole, query, now);
  const targets = all.filter(({ key, target, repositoryIds }) => {
    const before = old.targets[key];
    return (
      target.isAtRisk && before?.isAtRisk === false && isNews([...before.repositoryIds, ...repositoryIds])
    );
  });
  const states = all.map(({ key, target: { isAtRisk }, repositoryIds }) => [
    key,
    { isAtRisk, repositoryIds },
  ]);
  const seen: Seen = { day, marks, targets: Object.fromEntries(states), weakenedAt };
  return { seen: JSON.stringify(seen), query, bugs, weakenings, targets };
}

/** `last` is the `seen` of the last poll. Gives null if the subject is gone or hidden. */
export async function pollAlerts(
  db: Database,
  { viewer, scope }: Interest,
  last: string | null,
  now: number,
): Promise<Poll | null> {
  const period = periodOf(weekAt(now, configuredZone()));
  try {
    return await poll(db, { ...parseQuery(viewer, { ...subjectOfScope(scope) }), period }, last, now);
  } catch (error) {
    if (error instanceof NotFound) return null;
    throw error;
  }
}
