import type { Database } from "../../prisma/store/database";
import { TERMS, type StoredRule } from "../../prisma/store/history/formats";
import { changesIn, commitsIn, type Span } from "../../prisma/store/history/read";
import { pathsChangedIn, suppressionsIn } from "../../prisma/store/reports/rollups";
import { RATE_WEEKS } from "./projection";
import { ownerTest, type Part } from "../model/subject";
import { pointBefore } from "./series";
import { CHECKPOINT_COMMITS, countsOf, parseChanges, tallyOf, type Change, type RuleCounts } from "./totals";
import type { Week } from "../model/calendar";

/** A commit, without its author: people are not ranked. */
export interface CommitRef {
  repository: string;
  sha: string;
  subject: string;
}

/** What one commit did to the findings of one rule in one file. */
export interface Edit {
  commit: CommitRef;
  rule: StoredRule;
  path: string;
  /** With those that a deleted suppression brought back. */
  introduced: number;
  fixed: number;
  removed: number;
}

export interface Suppression {
  commit: CommitRef;
  rule: string;
  path: string;
  line: number;
}

/** The detail behind one part's week. */
export interface Activity {
  part: Part;
  before: RuleCounts;
  after: RuleCounts;
  edits: Edit[];
  /** Those of rules with a due date, over the weeks from which a migration's rate is taken. */
  migrationEdits: Edit[];
  suppressions: Suppression[];
}

async function ownChanges(db: Database, part: Part, span: Span): Promise<Change[]> {
  if (span.from > span.to) return [];
  const isOwn = ownerTest(part);
  const rows = (await changesIn(db, part.rollup.historyId, span)).filter(({ fileId }) => isOwn(fileId));
  return parseChanges(rows, part.rollup.rules);
}

function undo(part: Part, counts: RuleCounts, changes: readonly Change[]): RuleCounts {
  const tally = tallyOf(part.rollup.rules, counts);
  for (const { terms } of changes) {
    for (const [rule, [checked = 0, violations = 0]] of terms) tally.add(rule, [-checked, -violations]);
  }
  return countsOf(tally);
}

/** Goes back from the next checkpoint. */
async function countsAt(db: Database, part: Part, seq: number): Promise<RuleCounts> {
  const { checkpoints, latest, series } = part.totals;
  const index = Math.floor(seq / CHECKPOINT_COMMITS);
  const lastSeq = Math.min((index + 1) * CHECKPOINT_COMMITS - 1, pointBefore(series, Infinity)?.seq ?? -1);
  return undo(part, checkpoints[index] ?? latest, await ownChanges(db, part, { from: seq + 1, to: lastSeq }));
}

/** Turns changes into edits and suppressions, with the commits and paths that they name. */
async function describe(
  db: Database,
  part: Part,
  changes: readonly Change[],
  weekStart: number,
): Promise<Omit<Activity, "part" | "before" | "after">> {
  const { historyId, rules } = part.rollup;
  const span = { from: changes[0]?.seq ?? 0, to: changes.at(-1)?.seq ?? -1 };
  if (changes.length === 0) return { edits: [], migrationEdits: [], suppressions: [] };
  const paths = await pathsChangedIn(db, historyId, span);
  const rows = await commitsIn(db, historyId, span);
  const repository = part.repository.name;
  const commits = new Map(rows.map(({ seq, sha, subject }) => [seq, { repository, sha, subject }]));

  const edits: Edit[] = [];
  const migrationEdits: Edit[] = [];
  for (const { seq, fileId, terms } of changes) {
    for (const [position, numbers] of terms) {
      const term = (name: (typeof TERMS)[number]): number => numbers[TERMS.indexOf(name)] ?? 0;
      const [commit, rule, path] = [commits.get(seq), rules[position], paths.get(fileId)];
      const introduced = term("introduced") + term("unsilenced");
      const [fixed, removed] = [term("fixed"), term("removed")];
      if (!commit || !rule || !path || introduced + fixed + removed === 0) continue;
      const edit = { commit, rule, path, introduced, fixed, removed };
      if (seq >= weekStart) edits.push(edit);
      if (rule.due) migrationEdits.push(edit);
    }
  }

  const isOwn = ownerTest(part);
  const events = await suppressionsIn(db, historyId, { from: Math.max(span.from, weekStart), to: span.to });
  const suppressions = events.flatMap(({ seq, fileId, rule, line }) => {
    const [commit, path] = [commits.get(seq), paths.get(fileId)];
    const counts = isOwn(fileId) && rules.some(({ id }) => id === rule);
    return commit && path && counts ? [{ commit, rule, path, line }] : [];
  });
  return { edits, migrationEdits, suppressions };
}

/** Reads the changes behind the last of `weeks`, and only those. Undefined if the part had not begun. */
export async function activityOf(
  db: Database,
  part: Part,
  weeks: readonly Week[],
): Promise<Activity | undefined> {
  const { whole, rules, arrivalSeq } = part.rollup;
  const firstSeqOf = (week: Week | undefined): number =>
    (pointBefore(whole.series, week?.start ?? 0)?.seq ?? -1) + 1;
  const last = pointBefore(part.totals.series, weeks.at(-1)?.end ?? 0);
  if (!last) return undefined;
  const weekStart = firstSeqOf(weeks.at(-1));
  const from = rules.some(({ due }) => due) ? firstSeqOf(weeks.at(-RATE_WEEKS)) : weekStart;
  const changes = await ownChanges(db, part, { from, to: last.seq });
  const after = await countsAt(db, part, last.seq);
  const ofWeek = changes.filter(({ seq }) => seq >= weekStart);
  const afterArrival = changes.filter(({ seq }) => seq > (arrivalSeq ?? Infinity));
  return {
    part,
    before: undo(part, after, ofWeek),
    after,
    ...(await describe(db, part, afterArrival, weekStart)),
  };
}
