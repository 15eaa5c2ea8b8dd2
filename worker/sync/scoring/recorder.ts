import type { Row } from "../../../prisma/store/bulk";
import type { FindingEventKind, FindingState } from "../../../prisma/store/history/formats";
import {
  type HistoryRows,
  type LiveFinding,
  noRows,
  type RecorderStart,
} from "../../../prisma/store/history/write";
import { type Followed, followFindings } from "../../engine/lifecycle/follow";
import { push } from "../../engine/lifecycle/pairing";
import type { Violation } from "../../engine/snapshot/report";
import type { RuleSet } from "../../engine/snapshot/rule-set";
import type { ReportChange } from "../../engine/snapshot/tree";
import { FileDeltas } from "./deltas";
import { snippetOf } from "./snippet";

interface TrackedFinding {
  id: number;
  introducedSeq: number;
  /** As last seen. */
  violation: Violation;
  fileId: number;
  ending?: { state: FindingState; seq: number };
}

function hasMoved(was: Violation, now: Violation): boolean {
  return (
    was.line !== now.line ||
    was.message !== now.message ||
    was.isSuppressed !== now.isSuppressed ||
    was.report.path !== now.report.path ||
    was.spot.column !== now.spot.column ||
    was.report.text !== now.report.text ||
    was.placed?.chunk?.key !== now.placed?.chunk?.key
  );
}

/** Turns each commit's changed reports into the rows of a history. */
export class Recorder {
  readonly files: Map<string, Row<"File">>;
  private readonly historyId: number;
  private nextFileId: number;
  private nextFindingId: number;
  private readonly findings = new Map<Violation, TrackedFinding>();
  private readonly changedFiles = new Set<Row<"File">>();
  private readonly changedFindings = new Set<TrackedFinding>();
  private rows = noRows();

  constructor(
    start: RecorderStart,
    private readonly rules: RuleSet,
  ) {
    this.historyId = start.historyId;
    this.files = new Map(start.liveFiles.map((file) => [file.path, file]));
    this.nextFileId = start.nextFileId;
    this.nextFindingId = start.nextFindingId;
  }

  /** Gives the violations of the last stored commit their stored identities; false if they differ. */
  adopt(violations: readonly Violation[], stored: readonly LiveFinding[]): boolean {
    const waiting = new Map<string, LiveFinding[]>();
    for (const finding of stored)
      push(waiting, [finding.fileId, finding.rule, finding.line, finding.column].join(), finding);
    for (const violation of violations) {
      const { report, spot, line } = violation;
      const place = [this.files.get(report.path)?.id, this.rules.idOf(spot.rule), line, spot.column + 1];
      const finding = waiting.get(place.join())?.shift();
      if (!finding) return false;
      this.findings.set(violation, {
        id: finding.id,
        introducedSeq: finding.introducedSeq,
        violation,
        fileId: finding.fileId,
      });
    }
    return violations.length === stored.length;
  }

  record(commit: Omit<Row<"Commit">, "historyId">, changes: readonly ReportChange[]): void {
    const { historyId } = this;
    const { seq } = commit;
    this.rows.commits.push({ historyId, ...commit });
    if (changes.length === 0) return;
    const followed = followFindings(changes, this.rules);
    this.openFiles(seq, followed);
    const deltas = new Map(changes.map((change) => [change.path, new FileDeltas(change)]));
    for (const { report, rule, count } of followed.written)
      deltas.get(report.path)!.add(rule, "written", count);
    this.recordFindings(seq, followed, (kind, { id, fileId, violation: { report, spot, line } }) => {
      this.rows.events.push({
        historyId,
        seq,
        findingId: id,
        kind,
        rule: this.rules.idOf(spot.rule),
        fileId,
        line,
      });
      deltas.get(report.path)!.add(spot.rule, kind);
      if (kind === "introduced") deltas.get(report.path)!.add(spot.rule, "written");
    });
    for (const { path, after, isEdited } of changes) {
      const file = this.files.get(path)!;
      if (isEdited || !deltas.get(path)!.isEmpty) {
        this.rows.changes.push({
          historyId,
          seq,
          fileId: file.id,
          edited: isEdited,
          lines: 0,
          terms: deltas.get(path)!.toJson(this.rules),
        });
      }
      const skipReason = after?.skipReason ?? null;
      if (after && file.skipReason === skipReason) continue;
      this.changedFiles.add(Object.assign(file, { skipReason, endSeq: after ? null : seq }));
      if (!after) this.files.delete(path);
    }
  }

  /** The rows of the commits recorded since the last call. */
  takeRows(): HistoryRows {
    const { rows } = this;
    rows.files = [...this.changedFiles].map((file) => ({ ...file }));
    rows.findings = [...this.changedFindings].map((finding) => this.rowOf(finding));
    this.rows = noRows();
    this.changedFiles.clear();
    this.changedFindings.clear();
    return rows;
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
      };
      this.files.set(after.path, file);
      this.changedFiles.add(file);
    }
  }

  private recordFindings(
    seq: number,
    { continued, born, ended }: Followed,
    note: (kind: FindingEventKind, finding: TrackedFinding) => void,
  ): void {
    const take = (violation: Violation): TrackedFinding => {
      const finding = this.findings.get(violation)!;
      this.findings.delete(violation);
      return finding;
    };
    for (const [was, now] of continued) {
      const finding = take(was);
      finding.violation = now;
      this.findings.set(now, finding);
      if (!hasMoved(was, now)) continue;
      finding.fileId = this.files.get(now.report.path)!.id;
      this.changedFindings.add(finding);
      if (was.isSuppressed !== now.isSuppressed) note(now.isSuppressed ? "silenced" : "unsilenced", finding);
    }
    for (const violation of born) {
      const fileId = this.files.get(violation.report.path)!.id;
      const finding = { id: this.nextFindingId++, introducedSeq: seq, violation, fileId };
      this.findings.set(violation, finding);
      this.changedFindings.add(finding);
      note(violation.isSuppressed ? "exempted" : "introduced", finding);
    }
    for (const { violation, isFixed } of ended) {
      const finding = take(violation);
      const state = isFixed ? "fixed" : "removed";
      this.changedFindings.add(Object.assign(finding, { ending: { state, seq } }));
      // A silenced finding has already left the sum.
      if (!violation.isSuppressed) note(state, finding);
    }
  }

  private rowOf({ id, introducedSeq, violation, fileId, ending }: TrackedFinding): Row<"Finding"> {
    return {
      historyId: this.historyId,
      id,
      rule: this.rules.idOf(violation.spot.rule),
      state: ending?.state ?? (violation.isSuppressed ? "silenced" : "open"),
      fileId,
      line: violation.line,
      column: violation.spot.column + 1,
      message: violation.message,
      ...snippetOf(violation),
      fingerprint: null,
      introducedSeq,
      endedSeq: ending?.seq ?? null,
    };
  }
}
