import { NotFound } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import { type FindingItem, findingItems } from "@/reports/findings/page";
import { configuredZone, dayAt, weekAt } from "@/reports/model/calendar";
import { rulesIn } from "@/reports/model/counters";
import { parseQuery } from "@/reports/model/parse-query";
import { periodOf } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { type Part, type ReportSubject, subjectOfScope, teamOf } from "@/reports/model/subject";
import { visibleRepositories } from "@/reports/model/tracked";
import { compare, loadWhole } from "@/reports/teams/comparison";
import { partsOfTarget, type TargetProgress } from "@/reports/teams/targets";
import type { Interest } from "@/reports/digest/recipients";
import { hasOnlyGrown, type Mark, markOf, shortHash } from "./marks";

/** How things stood for a subscription at its last look. */
interface Seen {
  /** A target can fall behind with no commit at all. */
  day: string;
  /** By repository id. */
  marks: Record<number, Mark>;
  /** By target: whether it was at risk, and which repositories it was measured on. */
  targets: Record<string, { isAtRisk: boolean; repositoryIds: number[] }>;
}

export interface Look {
  /** To be stored, and given to the next look. */
  seen: string;
  query: Query;
  bugs: (FindingItem & { repositoryId: number })[];
  targets: { key: string; target: TargetProgress; repositoryIds: number[] }[];
}

/** In each repository, at one look. */
const MOST_BUGS = 1000;

/** One that was fixed or suppressed in the same push needs nobody's attention. */
async function bugsFrom(db: Database, part: Part, from: number, query: Query): Promise<Look["bugs"]> {
  const { rules, startSeq, version } = part.rollup;
  const span = { from: Math.max(from, startSeq + 1), to: version.commits - 1 };
  if (span.from > span.to) return [];
  const parts = [{ part, rules: rulesIn(rules, { severity: "bug" }), span }];
  const wanted = { state: "open" as const, asOf: [span.to] };
  const items = await findingItems(db, { parts, wanted }, query, "severity", 0, MOST_BUGS);
  return items.map((item) => ({ ...item, repositoryId: part.repository.id }));
}

async function targetsNow(
  db: Database,
  whole: ReportSubject,
  query: Query,
  now: number,
): Promise<Look["targets"]> {
  if (!whole.parts.some(({ rollup }) => rollup.policy.targets?.length)) return [];
  const { comparison, subject } = await compare(db, whole, query, now);
  return comparison.targets.map((target) => {
    const { measure, goal, due, team, repo, rule, severity } = target;
    const repositoryIds = partsOfTarget(subject, target).map(({ repository }) => repository.id);
    return { key: shortHash([measure, goal, due, team, repo, rule, severity]), target, repositoryIds };
  });
}

async function look(db: Database, query: Query, last: string | null, now: number): Promise<Look> {
  const old: Seen = last === null ? { day: "", marks: {}, targets: {} } : (JSON.parse(last) as Seen);
  const whole = await loadWhole(db, query);
  const { parts } = teamOf(whole, query.subject.team);
  const rows = new Map(
    (await visibleRepositories(db, query.viewer)).map(({ repository }) => [repository.id, repository]),
  );
  // All of the whole is marked, so that a team's first files in a repository are news too.
  const marks: Seen["marks"] = {};
  for (const part of whole.parts) {
    const { id } = part.repository;
    marks[id] = markOf(part, old.marks[id], rows.get(id));
  }
  const day = dayAt(now, configuredZone());
  if (JSON.stringify({ day, marks, targets: old.targets }) === last)
    return { seen: last, query, bugs: [], targets: [] };

  const isNews = (id: number): boolean => hasOnlyGrown(old.marks[id], marks[id]);
  const bugs: Look["bugs"] = [];
  for (const part of parts.filter(({ repository }) => isNews(repository.id)))
    bugs.push(...(await bugsFrom(db, part, old.marks[part.repository.id]?.commits ?? Infinity, query)));

  const all = await targetsNow(db, whole, query, now);
  const targets = all.filter(({ key, target, repositoryIds }) => {
    const before = old.targets[key];
    return (
      target.isAtRisk &&
      before?.isAtRisk === false &&
      [...before.repositoryIds, ...repositoryIds].every(isNews)
    );
  });
  const states = all.map(({ key, target: { isAtRisk }, repositoryIds }) => [
    key,
    { isAtRisk, repositoryIds },
  ]);
  return { seen: JSON.stringify({ day, marks, targets: Object.fromEntries(states) }), query, bugs, targets };
}

/** What has become worth an alert since the look that gave `last`. Null if the subject is gone or hidden. */
export async function lookForAlerts(
  db: Database,
  { viewer, scope }: Interest,
  last: string | null,
  now: number,
): Promise<Look | null> {
  const period = periodOf(weekAt(now, configuredZone()));
  try {
    return await look(db, { ...parseQuery(viewer, { ...subjectOfScope(scope) }), period }, last, now);
  } catch (error) {
    if (error instanceof NotFound) return null;
    throw error;
  }
}
