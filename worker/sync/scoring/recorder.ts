import type { Row } from "@/prisma/store/bulk";
import type { Skips } from "@/prisma/store/history/formats";
import type { HistoryRows, LiveFinding, RecorderStart } from "@/prisma/store/history/write";
import { type Followed, followFindings } from "@/checker/engine/lifecycle/follow";
import type { Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { CommentRecorder } from "./comment-recorder";
import { FileDeltas } from "./deltas";
import { FindingRecorder } from "./finding-recorder";

/** Turns each commit's changed reports into the rows of a history. */
export class Recorder {
  readonly files: Map<string, Row<"File">>;
  private readonly historyId: number;
  private nextFileId: number;
  private readonly findings: FindingRecorder;
  private readonly comments: CommentRecorder;
  private readonly commits: Row<"Commit">[] = [];
  private readonly changes: Row<"FileChange">[] = [];
  private readonly changedFiles = new Set<Row<"File">>();

  constructor(
    start: RecorderStart,
    private readonly rules: RuleSet,
  ) {
    this.historyId = start.historyId;
    this.files = new Map(start.liveFiles.map((file) => [file.path, file]));
    this.nextFileId = start.nextFileId;
    this.findings = new FindingRecorder(start, rules, this.files);
    this.comments = new CommentRecorder(start, this.files);
  }

  /** Gives the violations of the last stored commit their stored identities; false if they differ. */
  adopt(violations: readonly Violation[], stored: readonly LiveFinding[]): boolean {
    return this.findings.adopt(violations, stored);
  }

  /** Records a commit's changes, or some of them. */
  record(commit: Omit<Row<"Commit">, "historyId">, changes: readonly ReportChange[]): void {
    const { historyId } = this;
    const { seq } = commit;
    if (changes.length === 0) return;
    const followed = followFindings(changes, this.rules);
    this.openFiles(seq, followed);
    this.comments.record(seq, followed.files);
    const deltas = new Map<string, FileDeltas>();
    const deltasOf = (path: string): FileDeltas =>
      deltas.get(path) ?? deltas.set(path, new FileDeltas()).get(path)!;
    this.findings.record(commit, followed, (kind, { report, site }) => {
      deltasOf(report.path).add(site.rule, kind);
      if (kind === "introduced") deltasOf(report.path).add(site.rule, "written");
    });
    for (const { path, before, after, isEdited } of changes) {
      const file = this.files.get(path)!;
      const own = deltas.get(path) ?? new FileDeltas();
      own.addCounts(before, after);
      for (const { rule, count } of (after && followed.written.get(after)) ?? [])
        own.add(rule, "written", count);
      const terms = own.toJson(this.rules);
      const lines = (after?.lines ?? 0) - (before?.lines ?? 0);
      if (isEdited || lines !== 0 || terms !== "{}") {
        this.changes.push({ historyId, seq, fileId: file.id, edited: isEdited, lines, terms });
      }
      const skipReason = after?.skipReason ?? null;
      if (file.skipReason !== skipReason) {
        const skips = JSON.parse(file.skips ?? "[]") as Skips;
        skips.push(after?.failedRules ? [seq, skipReason, after.failedRules] : [seq, skipReason]);
        this.changedFiles.add(Object.assign(file, { skipReason, skips: JSON.stringify(skips) }));
      }
      if (after) continue;
      this.changedFiles.add(Object.assign(file, { endSeq: seq }));
      this.files.delete(path);
    }
  }

  /** Says that all of a commit's changes are recorded. */
  finish(commit: Omit<Row<"Commit">, "historyId">): void {
    this.commits.push({ historyId: this.historyId, ...commit });
  }

  /** The rows of the commits recorded since the last call. Store them before recording more. */
  takeRows(): HistoryRows {
    const files = [...this.changedFiles];
    this.changedFiles.clear();
    return {
      commits: this.commits.splice(0),
      files,
      changes: this.changes.splice(0),
      comments: this.comments.takeRows(),
      ...this.findings.takeRows(),
    };
  }

  private openFiles(seq: number, { files }: Followed): void {
    for (const { before, after } of files) {
      if (!after || this.files.has(after.path)) continue;
      const renamedFrom = (before && this.files.get(before.path)?.id) ?? null;
      const { historyId } = this;
      const file = {
        historyId,
        id: this.nextFileId++,
        path: after.path,
        bornSeq: seq,
        endSeq: null,
        renamedFrom,
        skipReason: null,
        skips: null,
      };
      this.files.set(after.path, file);
      this.changedFiles.add(file);
    }
  }
}
