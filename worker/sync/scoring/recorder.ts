import type { Row } from "../../../prisma/store/bulk";
import type { Skips } from "../../../prisma/store/history/formats";
import type { HistoryRows, LiveFinding, RecorderStart } from "../../../prisma/store/history/write";
import { type Followed, followFindings } from "../../engine/lifecycle/follow";
import type { Violation } from "../../engine/snapshot/report";
import type { RuleSet } from "../../engine/snapshot/rule-set";
import type { ReportChange } from "../../engine/snapshot/tree";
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

  record(commit: Omit<Row<"Commit">, "historyId">, changes: readonly ReportChange[]): void {
    const { historyId } = this;
    const { seq } = commit;
    this.commits.push({ historyId, ...commit });
    if (changes.length === 0) return;
    const followed = followFindings(changes, this.rules);
    this.openFiles(seq, followed);
    this.comments.record(seq, followed.files);
    const deltas = new Map(changes.map((change) => [change.path, new FileDeltas(change)]));
    for (const { report, rule, count } of followed.written)
      deltas.get(report.path)!.add(rule, "written", count);
    this.findings.record(commit, followed, (kind, { report, spot }) => {
      deltas.get(report.path)!.add(spot.rule, kind);
      if (kind === "introduced") deltas.get(report.path)!.add(spot.rule, "written");
    });
    for (const { path, before, after, isEdited } of changes) {
      const file = this.files.get(path)!;
      const lines = (after?.lines ?? 0) - (before?.lines ?? 0);
      if (isEdited || lines !== 0 || !deltas.get(path)!.isEmpty) {
        this.changes.push({
          historyId,
          seq,
          fileId: file.id,
          edited: isEdited,
          lines,
          terms: deltas.get(path)!.toJson(this.rules),
        });
      }
      const skipReason = after?.skipReason ?? null;
      if (file.skipReason !== skipReason) {
        const skips: Skips = [...(JSON.parse(file.skips ?? "[]") as Skips), [seq, skipReason]];
        this.changedFiles.add(Object.assign(file, { skipReason, skips: JSON.stringify(skips) }));
      }
      if (after) continue;
      this.changedFiles.add(Object.assign(file, { endSeq: seq }));
      this.files.delete(path);
    }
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
