import { webUrlOf } from "@/lib/forge-links";
import { groupsOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { countEvents, type EventCount } from "@/prisma/store/reports/findings";
import { commitsByKey } from "@/prisma/store/reports/histories";
import { type SearchedPart, sourceOf } from "@/reports/findings/search";
import { type CommitRef, refOf } from "@/reports/model/commit-ref";
import type { CountedRule } from "@/reports/model/counters";
import type { Part } from "@/reports/model/subject";

/** A commit, without its author: people are not ranked. */
export interface ReportedCommit extends Omit<CommitRef, "author"> {
  repository: string;
}

/** Findings that came and went, and what that did to the subject's score. */
export interface Effect {
  introduced: number;
  unsilenced: number;
  fixed: number;
  removed: number;
  points: number;
}

/** What one commit did to the findings of one rule in one file. */
export interface Edit extends Effect {
  part: Part;
  commit: ReportedCommit;
  rule: CountedRule;
  path: string;
}

export function reported({ author: _author, ...commit }: CommitRef, repository: string): ReportedCommit {
  return { repository, ...commit };
}

/** Reads the same rows that the lists of findings do. Their points are not worked out. */
export async function editsIn(
  db: Database,
  parts: readonly SearchedPart[],
  kinds: readonly ((keyof Effect & FindingEventKind) | "exempted")[],
): Promise<Edit[]> {
  const events = await countEvents(db, parts.map(sourceOf), kinds);
  const partOf = ({ sourceIndex }: EventCount): SearchedPart => parts[sourceIndex] as SearchedPart;
  const rows = await commitsByKey(
    db,
    events.map((event) => [partOf(event).part.rollup.version.id, event.seq]),
  );
  return groupsOf(events, ({ sourceIndex, seq }) => `${sourceIndex} ${seq}`).flatMap((own) => {
    const { part, rules } = partOf(own[0]);
    const row = rows(part.rollup.version.id, own[0].seq);
    if (!row) return [];
    const commit = reported(refOf(row, webUrlOf(part.repository.url)), part.repository.name);
    return own.map(({ rule, path, kind, count }) => ({
      part,
      commit,
      path,
      rule: rules.find(({ id }) => id === rule) as CountedRule,
      introduced: 0,
      unsilenced: 0,
      fixed: 0,
      removed: 0,
      points: 0,
      [kind === "exempted" ? "introduced" : kind]: count,
    }));
  });
}
