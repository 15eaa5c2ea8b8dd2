import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { appendRows } from "@/prisma/store/history/write";
import { yieldIfBusy } from "@/checker/engine/event-loop";
import type { Recorder } from "./recorder";
import type { Step } from "./runs";

interface SaveTarget {
  db: Database;
  history: Row<"History">;
  mainline: readonly unknown[];
  onProgress?(done: number, total: number): unknown;
}

const SAVE_EVERY_MS = 2000;
const PROGRESS_EVERY_MS = 100;
// Rows are also saved after this many commits, so that a new repository's chart appears at once.
const EARLY_SAVES = [16, 256];

/** Stores a recorder's rows every few seconds, whole commits at a time, and reports progress. */
export class Saver {
  /** How many commits of the history are recorded, whether or not they are saved yet. */
  commits: number;
  private savedAt = Date.now();
  private reportedAt = Date.now();

  constructor(
    private readonly target: SaveTarget,
    private readonly recorder: Recorder,
  ) {
    this.commits = target.history.commits;
  }

  async afterStep({ seq, isPartial }: Step): Promise<void> {
    if (!isPartial) this.commits = seq + 1;
    const isEarlySave = EARLY_SAVES.includes(this.commits - this.target.history.commits);
    if (!isPartial && (isEarlySave || Date.now() - this.savedAt >= SAVE_EVERY_MS)) await this.save();
    else if (Date.now() - this.reportedAt >= PROGRESS_EVERY_MS) await this.reportProgress();
    await yieldIfBusy();
  }

  async save(): Promise<void> {
    const rows = this.recorder.takeRows();
    await appendRows(this.target.db, this.target.history.id, rows);
    this.savedAt = Date.now();
    if (rows.commits.length > 0) await this.reportProgress();
  }

  private async reportProgress(): Promise<void> {
    await this.target.onProgress?.(this.commits, this.target.mainline.length);
    this.reportedAt = Date.now();
  }
}
