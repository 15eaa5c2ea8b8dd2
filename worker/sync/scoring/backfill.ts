import { setImmediate as yieldToEvents } from "node:timers/promises";
import { pagesUpTo, type Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { appendRows, readRecorderStart, saveAnalyses } from "@/prisma/store/history/write";
import { Engine } from "@/checker/engine/engine";
import type { FileReport } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { skimmingFor } from "@/checker/engine/source/skimming";
import { BlobReader } from "@/checker/git/blobs";
import { type CommitDiff, type MainlineCommit, readDiffs } from "@/checker/git/history";
import { analysisPacker } from "./analysis-cache";
import { type LoadedCommit, withContents, withinFileLimit } from "./commit-feed";
import { Recorder } from "./recorder";
import { filesAffected, resume, type Scorer } from "./resume";
import { commitsThatFit, FILES_PER_RUN, type Step, stepsOfRun } from "./runs";

/** The scoring of a history's missing commits. */
export interface Backfill {
  db: Database;
  gitDir: string;
  history: Row<"History">;
  mainline: readonly MainlineCommit[];
  times: readonly number[];
  rules: RuleSet;
  /** Given where only the rules' own rows are wanted: neither lines nor suppression comments. */
  isKnownToParse?: (path: string) => boolean;
  filesPerRun?: number;
  signal?: AbortSignal;
  deadline?: number;
  onProgress?(done: number, total: number): unknown;
}

export interface BackfillResult {
  commits: number;
  parsedBytes: number;
}

const DIFFS_AT_ONCE = 1000;
const LARGE_JOB_COMMITS = 100;
// The low end of real repositories.
const PARSED_BYTES_PER_COMMIT = 2500;
// How far parsing may run ahead of judging. What waits longer is copied by the garbage collector.
const BYTES_AHEAD = 4 * 1024 * 1024;
// What a file in waiting takes besides its source.
const BYTES_PER_FILE = 4096;
const COMMITS_AHEAD = 500;
const REFILL_AT = 0.8;
const SAVE_EVERY_MS = 2000;
// Saves also come after this many commits, then its square and so on, so a chart appears at once.
const FIRST_SAVE_COMMITS = 16;
// Parser threads are fed, and locks kept, from this thread's event loop.
const YIELD_EVERY_MS = 8;

interface StartedCommit {
  diff: Step;
  judge(): Promise<ReportChange[]>;
}

/** What the commits that the history lacks changed, up to `end`. */
function diffsOf({ gitDir, history, mainline, rules }: Backfill, end?: number): AsyncGenerator<CommitDiff> {
  return readDiffs(gitDir, mainline.slice(0, end), history.commits, rules.classify);
}

async function nextDiffs(job: Backfill): Promise<CommitDiff[]> {
  const diffs: CommitDiff[] = [];
  for await (const diff of diffsOf(job, job.history.commits + DIFFS_AT_ONCE)) diffs.push(diff);
  return diffs;
}

/** Starts the parsing of commits well before it hands them on. */
async function* parsingAhead(
  commits: AsyncIterable<LoadedCommit>,
  engine: Engine,
): AsyncGenerator<StartedCommit> {
  const started: (StartedCommit & { bytes: number })[] = [];
  let ahead = 0;
  for await (const { diff, updates } of commits) {
    const bytes = updates.reduce((sum, { content }) => sum + BYTES_PER_FILE + (content?.length ?? 0), 0);
    started.push({ diff, bytes, judge: engine.start(updates) });
    ahead += bytes;
    if (ahead <= BYTES_AHEAD && started.length <= COMMITS_AHEAD) continue;
    // Long stretches of one kind of work keep its code in the CPU's caches.
    while (ahead > BYTES_AHEAD * REFILL_AT || started.length > COMMITS_AHEAD * REFILL_AT) {
      ahead -= started[0]!.bytes;
      yield started.shift()!;
    }
  }
  while (started.length > 0) yield started.shift()!;
}

/** Gives back the contents of the versions that a recorded commit replaced. */
function release(changes: readonly ReportChange[], { buffers }: BlobReader): void {
  for (const { before, after, isEdited } of changes) {
    // A version stays in use while it stands in for an unreadable one, or while a go.mod only hides it.
    if (isEdited && before?.source && before.source !== after?.source) buffers.giveBack(before.source.bytes);
  }
}

/** Records commits in order and saves them every few seconds; returns how many the history then has. */
async function recordAll(
  job: Backfill,
  commits: AsyncIterable<StartedCommit>,
  { blobs, engine, recorder }: Scorer,
): Promise<number> {
  const { db, history, mainline, times, signal, deadline = Infinity } = job;
  let done = history.commits;
  let savedAt = Date.now();
  let yieldedAt = savedAt;
  let nextEarlySave = FIRST_SAVE_COMMITS;
  for await (const { diff, judge } of commits) {
    const { seq, description } = diff;
    signal?.throwIfAborted();
    const commit = { seq, ...mainline[seq]!, time: times[seq]!, ...description };
    const changes = await judge();
    recorder.record(commit, changes, await engine.pair(changes));
    release(changes, blobs);
    if (diff.isFleeting) {
      const reports = engine.forget(diff.changes.map(({ path }) => path));
      await cacheAnalyses(job, reports, recorder);
    }
    if (diff.isPartial) {
      await job.onProgress?.(done, mainline.length);
      continue;
    }
    recorder.finish(commit);
    const now = Date.now();
    done = seq + 1;
    const isSaveDue =
      done - history.commits === nextEarlySave || now >= Math.min(deadline, savedAt + SAVE_EVERY_MS);
    if (done - history.commits === nextEarlySave) nextEarlySave *= FIRST_SAVE_COMMITS;
    if (isSaveDue) {
      await appendRows(db, history.id, recorder.takeRows());
      savedAt = Date.now();
    } else if (now - yieldedAt < YIELD_EVERY_MS) continue;
    await job.onProgress?.(done, mainline.length);
    if (now >= deadline) break;
    await yieldToEvents();
    yieldedAt = Date.now();
  }
  const rest = recorder.takeRows();
  await appendRows(db, history.id, rest);
  if (rest.commits.length > 0) await job.onProgress?.(done, mainline.length);
  return done;
}

async function cacheAnalyses(
  { db, history, rules, isKnownToParse }: Backfill,
  all: FileReport[],
  { files }: Recorder,
): Promise<void> {
  const reports = isKnownToParse ? [] : all.filter(({ source }) => source);
  const pack = analysisPacker(rules);
  for (const { gte, lt } of pagesUpTo(reports.length)) {
    const rows = reports.slice(gte, lt).map(({ path, source }) => ({
      historyId: history.id,
      fileId: files.get(path)!.id,
      data: pack(source!),
    }));
    await saveAnalyses(db, rows);
    await yieldToEvents();
  }
}

async function scoreRun(job: Backfill): Promise<BackfillResult> {
  const { db, history, mainline, rules } = job;
  const blobs = new BlobReader(job.gitDir);
  let engine: Engine | undefined;
  try {
    const start = await readRecorderStart(db, history.id);
    const { liveFiles } = start;
    const recorder = new Recorder(start, rules, job.isKnownToParse !== undefined);
    const most = rules.needsWholeTree ? Infinity : (job.filesPerRun ?? FILES_PER_RUN);
    const holdsAll = mainline.length - history.commits > LARGE_JOB_COMMITS && liveFiles.length <= most;
    const diffs = holdsAll ? undefined : commitsThatFit(await nextDiffs(job), liveFiles, most);
    const isHeld = diffs ? await filesAffected(diffs, rules, blobs) : (): boolean => true;
    const hasGoElsewhere = liveFiles.some(({ path }) => !isHeld(path));
    const skimming = job.isKnownToParse && skimmingFor(rules, job.isKnownToParse);
    engine = new Engine(rules, { hasGoElsewhere, skimming });
    engine.pool.expectedBytes = (mainline.length - history.commits) * PARSED_BYTES_PER_COMMIT;
    const scorer = { blobs, engine, recorder };
    await resume(job, scorer, isHeld);
    // If nothing had to be parsed to get here, these are in the cache already.
    const cached = new WeakSet(engine.pool.parsedBytes > 0 ? [] : engine.tree.reports.values());
    const allowed = withinFileLimit(diffs ?? diffsOf(job), liveFiles.length);
    const steps = withContents(stepsOfRun(allowed, liveFiles, most), blobs);
    const commits = await recordAll(job, parsingAhead(steps, engine), scorer);
    const changed = [...engine.tree.reports.values()].filter((report) => !cached.has(report));
    await cacheAnalyses(job, changed, recorder);
    return { commits, parsedBytes: engine.pool.parsedBytes };
  } finally {
    blobs.close();
    await engine?.pool.close();
  }
}

/** Scores from where a history stopped to the tip, or to the deadline. */
export async function backfill(job: Backfill): Promise<BackfillResult> {
  const { mainline, deadline = Infinity } = job;
  let { commits } = job.history;
  let parsedBytes = 0;
  do {
    const history = { ...job.history, commits, headSha: mainline[commits - 1]?.sha ?? null };
    const run = await scoreRun({ ...job, history });
    commits = run.commits;
    parsedBytes += run.parsedBytes;
  } while (commits < mainline.length && Date.now() < deadline);
  return { commits, parsedBytes };
}
