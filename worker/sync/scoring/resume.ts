import { StaleHistory } from "@/prisma/store/history/histories";
import { readAnalyses, readLiveFindings } from "@/prisma/store/history/write";
import type { Engine } from "@/checker/engine/engine";
import { isSameModule, parseGoMod } from "@/checker/engine/snapshot/modules";
import { decodeText } from "@/checker/engine/snapshot/project";
import { CARRIED } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf, isGoMod } from "@/checker/engine/snapshot/scope";
import { type BlobReader, listFiles } from "@/checker/git/blobs";
import type { BlobChange, CommitDiff } from "@/checker/git/history";
import { earlierVersions } from "@/checker/git/versions";
import { unpackAnalyses } from "./analysis-cache";
import type { Backfill } from "./backfill";
import { loadFile } from "./commit-feed";
import type { Recorder } from "./recorder";

/** What one run scores with. */
export interface Scorer {
  blobs: BlobReader;
  engine: Engine;
  recorder: Recorder;
}

export type IsHeld = (path: string) => boolean;

async function changesModule({ path, was, now }: BlobChange, blobs: BlobReader): Promise<boolean> {
  if (!isGoMod(path)) return false;
  const moduleIn = async (blob: string | undefined): Promise<ReturnType<typeof parseGoMod>> => {
    const content = blob && (await blobs.read(blob));
    return parseGoMod(path, content ? decodeText(content) : undefined);
  };
  return !isSameModule(await moduleIn(was), await moduleIn(now));
}

/** Picks the files whose results these commits can change. */
export async function filesAffected(
  diffs: readonly CommitDiff[],
  rules: RuleSet,
  blobs: BlobReader,
): Promise<IsHeld> {
  if (rules.needsWholeTree) return () => true;
  const changes = diffs.flatMap((diff) => diff.changes);
  for (const change of changes) if (await changesModule(change, blobs)) return () => true;
  const folders = new Set(changes.filter(({ path }) => path.endsWith(".go")).map(({ path }) => dirOf(path)));
  return (path) => !path.endsWith(".go") || folders.has(dirOf(path));
}

/** Brings a new engine and recorder to the last stored commit, for the files held. */
export async function resume(
  { db, gitDir, history, rules }: Backfill,
  { blobs, engine, recorder }: Scorer,
  isHeld: IsHeld,
): Promise<void> {
  if (!history.headSha) return;
  const fileIds = [...recorder.files.values()].filter(({ path }) => isHeld(path)).map(({ id }) => id);
  const files = [...(await listFiles(gitDir, history.headSha))].filter(
    ([path]) => isHeld(path) && rules.classify(path),
  );
  const [updates, analyses, findings] = await Promise.all([
    Promise.all(files.map(([path, blob]) => loadFile(blobs, path, blob))),
    readAnalyses(db, history.id, fileIds),
    readLiveFindings(db, history.id, fileIds),
  ]);
  await engine.start(updates, unpackAnalyses(analyses, rules))();
  for (const update of updates) {
    const isCarried = recorder.files.get(update.path)?.skipReason?.includes(CARRIED);
    if (isCarried) await engine.recall(update, earlierVersions(gitDir, history.headSha, update.path));
  }
  const reports = [...engine.tree.reports.values()];
  const isAsStored =
    reports.every(({ path, skipReason }) => recorder.files.get(path)?.skipReason === (skipReason ?? null)) &&
    recorder.adopt(
      reports.flatMap((report) => report.violations),
      findings,
    );
  if (!isAsStored) throw new StaleHistory();
}
