/**
 * Turns the commits that a history lacks into rows. For each commit, oldest first:
 *
 * 1. `commit-feed.ts` reads the changed files from git.
 * 2. `resume.ts` gives the engine the folders that the commit can affect, if it does not hold them yet.
 * 3. The engine checks the changed files, and returns the reports that differ.
 * 4. `recorder.ts` turns those into rows: changes in counts, and findings that began, moved or ended.
 * 5. `saver.ts` stores the rows of whole commits every few seconds, so a sync can stop at any moment.
 *
 * When the engine holds too many files, the run ends and the next starts with an empty engine (`runs.ts`).
 */
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { readRecorderStart } from "@/prisma/store/history/write";
import type { Policy } from "@/rules/policy/policy";
import { Engine } from "@/checker/engine/engine";
import { BlobReader, refuseTooManyFiles } from "@/checker/git/blobs";
import { FileLimit } from "@/checker/git/file-limit";
import { type MainlineCommit, readDiffs } from "@/checker/git/history";
import { AnalysisCache } from "./analysis-cache";
import { withContents } from "./commit-feed";
import { Recorder } from "./recorder";
import { FolderLoader } from "./resume";
import { FILES_PER_RUN, stepsOfRun } from "./runs";
import { Saver } from "./saver";

export interface Backfill {
  db: Database;
  gitDir: string;
  history: Row<"History">;
  mainline: readonly MainlineCommit[];
  /** The time at which to chart each commit of the mainline. */
  times: readonly number[];
  policy: Policy;
  filesPerRun?: number;
  signal?: AbortSignal;
  /** Epoch milliseconds after which to save and stop. */
  deadline?: number;
  onProgress?(done: number, total: number): unknown;
}

export interface BackfillResult {
  /** How many commits the history has now. */
  commits: number;
  parsedBytes: number;
}

/** Scores commits with one engine, until the tip, the deadline or the limit on files in memory. */
async function scoreRun(job: Backfill, blobs: BlobReader): Promise<BackfillResult> {
  const { db, gitDir, history, mainline, times, signal, deadline = Infinity } = job;
  const engine = new Engine(job.policy, { signal });
  // Check the tip first: git builds the whole diff of a commit in memory before it prints any of it.
  await refuseTooManyFiles(gitDir, mainline.at(-1)!.sha, engine.rules.classify);
  const start = await readRecorderStart(db, history.id);
  const recorder = new Recorder(start, engine.rules);
  const cache = new AnalysisCache(db, history.id, engine.rules, recorder.files);
  const loader = await FolderLoader.open({ db, gitDir, history, mainline, blobs, engine, recorder, cache });
  const saver = new Saver(job, recorder);
  const maxFiles = engine.rules.needsWholeTree ? Infinity : (job.filesPerRun ?? FILES_PER_RUN);

  const limit = new FileLimit(engine.rules.classify, start.liveFiles.length);
  const diffs = readDiffs(gitDir, mainline, history.commits, engine.rules.reads, { limit });
  const steps = stepsOfRun(diffs, loader.folders, maxFiles);
  for await (const { diff: step, updates } of withContents(steps, blobs)) {
    signal?.throwIfAborted();
    const { seq, description } = step;
    const commit = { seq, ...mainline[seq]!, time: times[seq]!, ...description };
    await loader.loadAffectedBy(step, updates);
    recorder.record(commit, await engine.update(updates));
    if (step.isDisposable) {
      const paths = updates.map(({ path }) => path);
      await cache.save(paths.flatMap((path) => engine.tree.reports.get(path) ?? []));
      engine.forget(paths);
      loader.release(step);
    }
    if (!step.isPartial) recorder.finish(commit);
    await saver.afterStep(step);
    if (!step.isPartial && (engine.tree.reports.size > maxFiles || Date.now() >= deadline)) break;
  }
  await saver.save();
  await cache.save([...engine.tree.reports.values()]);
  return { commits: saver.commits, parsedBytes: engine.parsedBytes };
}

/** Scores from where a history stopped to the tip, or to the deadline. At least one commit is scored. */
export async function backfill(job: Backfill): Promise<BackfillResult> {
  const { mainline, deadline = Infinity } = job;
  let { commits } = job.history;
  let parsedBytes = 0;
  do {
    const history = { ...job.history, commits, headSha: mainline[commits - 1]?.sha ?? null };
    const blobs = new BlobReader(job.gitDir);
    const run = await scoreRun({ ...job, history }, blobs).finally(() => blobs.close());
    commits = run.commits;
    parsedBytes += run.parsedBytes;
  } while (commits < mainline.length && Date.now() < deadline);
  return { commits, parsedBytes };
}
