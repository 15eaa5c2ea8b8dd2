import type { Finding } from "../../generated/sqlite/client";
import type { Database } from "../database";
import type { FindingEventKind, FindingState } from "../history/formats";

export type { Finding };

/** What is needed to filter and sort a finding. */
export type BriefFinding = Pick<Finding, "id" | "rule" | "fileId" | "line" | "message" | "introducedSeq">;

export interface EventRow {
  findingId: number;
  kind: FindingEventKind;
  rule: string;
  fileId: number;
  line: number;
}

export function findingsInState(
  db: Database,
  historyId: number,
  state: FindingState,
): Promise<BriefFinding[]> {
  return db.finding.findMany({
    where: { historyId, state },
    select: { id: true, rule: true, fileId: true, line: true, message: true, introducedSeq: true },
  });
}

export async function findingsById(
  db: Database,
  historyId: number,
  ids: number[],
): Promise<Map<number, Finding>> {
  const findings = await db.finding.findMany({ where: { historyId, id: { in: ids } } });
  return new Map(findings.map((finding) => [finding.id, finding]));
}

export async function eventsOf(db: Database, historyId: number, seq: number): Promise<EventRow[]> {
  const events = await db.findingEvent.findMany({
    where: { historyId, seq },
    select: { findingId: true, kind: true, rule: true, fileId: true, line: true },
  });
  return events as EventRow[];
}
