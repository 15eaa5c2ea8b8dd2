import { isDeepStrictEqual } from "node:util";
import type { Database } from "../../prisma/store/database";
import type { StoredPolicy, StoredRule } from "../../prisma/store/history/formats";
import {
  changesIn,
  commitsIn,
  type FileRow,
  filesOf,
  type HistoryHead,
} from "../../prisma/store/history/read";
import { sumOfTimes } from "../../prisma/store/reports/rollups";
import { type Change, parseChanges, type Totals, TotalsWriter } from "../teams/totals";
import { type CodeownersFile, parseCodeowners } from "./ownership/codeowners";
import { assignOwners, type Claim, isGoFile } from "./ownership/ownership";
import { teamKey } from "./ownership/team-name";

/** One team's files in a repository, with their totals. Both are left out where it owns every file. */
export interface Share extends Pick<Claim, "team"> {
  fileIds?: number[];
  totals?: Totals;
}

/** What team reports need of one history, small enough to hold for every repository. It has no time zone. */
export interface Rollup {
  historyId: number;
  /** The last commit that is in it. The sum of all commits' times tells when one of them was corrected. */
  head: { seq: number; sha: string; timeSum: number } | null;
  /** The commit that brought the first Go file. */
  arrivalSeq: number | null;
  rules: StoredRule[];
  departures: string[];
  whole: Totals;
  shares: Share[];
  /** The team whose share also holds the unclaimed files, because it is the repository's team. */
  hostKey: string | null;
  ownedByPeople: number;
  codeownersProblems: string[];
  skipped: { fileId: number; path: string; reason: string }[];
}

export interface RollupInputs {
  history: HistoryHead;
  repository: { url: string; team: string | null };
  codeowners: CodeownersFile | undefined;
}

/** Rows are read a slice at a time, so that memory stays flat on a long history. */
const COMMITS_PER_READ = 2000;

/** The `hostKey` that a rollup with these shares must have. */
export function hostKeyOf(shares: readonly Share[], repositoryTeam: string | null): string | null {
  const key = repositoryTeam && teamKey(repositoryTeam);
  return shares.some(({ team }) => team !== null && teamKey(team) === key) ? key : null;
}

/** Whether the old totals still hold: the same commits, rules, and owners of the files it knew. */
async function canExtend(db: Database, old: Rollup, next: Rollup, files: FileRow[]): Promise<boolean> {
  const { head } = old;
  if (!head || old.historyId !== next.historyId || !isDeepStrictEqual(old.rules, next.rules)) return false;
  const known = new Set(files.filter(({ bornSeq }) => bornSeq <= head.seq).map(({ id }) => id));
  const layout = ({ shares }: Rollup): unknown =>
    shares.map(({ team, fileIds }) => [team, fileIds?.filter((id) => known.has(id))]);
  if (!isDeepStrictEqual(layout(old), layout(next))) return false;
  const [commit] = await commitsIn(db, old.historyId, { from: head.seq, to: head.seq });
  return commit?.sha === head.sha && (await sumOfTimes(db, old.historyId, head.seq)) === head.timeSum;
}

/** Fills in the totals of `rollup`, going on from those of `base`. */
async function addCommits(db: Database, rollup: Rollup, commits: number, base?: Rollup): Promise<void> {
  const { historyId, rules } = rollup;
  const whole = new TotalsWriter(rules, base?.whole);
  const writers = new Map<Share, TotalsWriter>();
  const writersOfFile = new Map<number, TotalsWriter[]>();
  rollup.shares.forEach((share, index) => {
    if (!share.fileIds) return;
    const writer = new TotalsWriter(rules, base?.shares[index]?.totals);
    writers.set(share, writer);
    for (const id of share.fileIds) writersOfFile.set(id, [...(writersOfFile.get(id) ?? []), writer]);
  });

  rollup.head = base?.head ?? null;
  for (let from = (rollup.head?.seq ?? -1) + 1; from < commits; from += COMMITS_PER_READ) {
    const span = { from, to: Math.min(from + COMMITS_PER_READ, commits) - 1 };
    const changes = parseChanges(await changesIn(db, historyId, span), rules);
    let next = 0;
    for (const { seq, sha, time } of await commitsIn(db, historyId, span)) {
      for (; changes[next]?.seq === seq; next++) {
        const change = changes[next] as Change;
        for (const writer of [whole, ...(writersOfFile.get(change.fileId) ?? [])]) {
          writer.add(change, seq <= (rollup.arrivalSeq ?? Infinity));
        }
      }
      rollup.head = { seq, sha, timeSum: (rollup.head?.timeSum ?? 0) + time };
      for (const writer of [whole, ...writers.values()]) writer.endCommit({ seq, time });
    }
  }
  rollup.whole = whole.finish();
  for (const [share, writer] of writers) share.totals = writer.finish();
}

/** Rolls a history up by today's owners. Where `old` still holds, only newer commits are read. */
export async function buildRollup(db: Database, inputs: RollupInputs, old?: Rollup): Promise<Rollup> {
  const { history, repository } = inputs;
  const { rules, departures, teams } = JSON.parse(history.policy) as StoredPolicy;
  const files = (await filesOf(db, history.id)).filter(({ bornSeq }) => bornSeq < history.commits);
  const codeowners = inputs.codeowners && parseCodeowners(inputs.codeowners, repository.url);
  const sources = { globs: teams, codeowners, repositoryTeam: repository.team };
  const { claims, ownedByPeople } = assignOwners(files, sources);
  const shares = claims.map((claim) => (claim.fileIds.length < files.length ? claim : { team: claim.team }));
  const arrival = files.filter(isGoFile).reduce((first, file) => Math.min(first, file.bornSeq), Infinity);

  const rollup: Rollup = {
    historyId: history.id,
    head: null,
    arrivalSeq: Number.isFinite(arrival) ? arrival : null,
    rules,
    departures,
    whole: { series: [], checkpoints: [], latest: [] },
    shares,
    hostKey: hostKeyOf(shares, repository.team),
    ownedByPeople,
    codeownersProblems: codeowners?.problems ?? [],
    skipped: files.flatMap(({ id, path, endSeq, skipReason }) =>
      endSeq === null && skipReason !== null ? [{ fileId: id, path, reason: skipReason }] : [],
    ),
  };
  const base = old && (await canExtend(db, old, rollup, files)) ? old : undefined;
  await addCommits(db, rollup, history.commits, base);
  return rollup;
}
