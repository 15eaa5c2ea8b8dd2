import { sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { type FindingItem, findingItems } from "@/reports/findings/page";
import { OFFSETS } from "@/reports/model/counters";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { type Paged, pagingOf } from "@/reports/model/parameters";
import { viewed } from "@/reports/model/query";
import type { HistoryFile } from "@/reports/model/timeline";
import type { CommitReport } from "./commit";
import type { OpenRepository } from "./open";

const PER_PAGE = 20;

type FindingEvent = FindingItem & { kind: FindingEventKind };

/** The findings of one kind and rule in one file. They follow each other in the list. */
interface Run {
  /** The place of its kind and rule in the list. */
  group: number;
  file: HistoryFile;
  count: number;
}

/** A commit's runs, in the order of the list, from the counts that are in memory. */
function runsOf({ history, selection }: OpenRepository, seq: number, cells: readonly number[]): Run[] {
  const { firstRow, rowKey, firstCell, cell, value } = history.columns;
  const groupOf = new Map(cells.map((at, group) => [at, group]));
  const runs: Run[] = [];
  for (let row = firstRow[seq]!; row < firstRow[seq + 1]!; row++) {
    if (!selection.keeps(rowKey[row]!)) continue;
    const file = history.files.get(rowKey[row]!)!;
    for (let at = firstCell[row]!; at < firstCell[row + 1]!; at++) {
      const group = groupOf.get(cell[at]!);
      if (group !== undefined) runs.push({ group, file, count: value[at]! });
    }
  }
  return runs.sort((a, b) => a.group - b.group || compareText(a.file.path, b.file.path));
}

/** The files that a page reaches into, and how many findings in those files come before it. */
function filesOfPage(runs: readonly Run[], first: number, size: number): { fileIds: number[]; skip: number } {
  let end = 0;
  const placed = runs.map((run) => ({ run, start: end, end: (end += run.count) }));
  const onPage = placed.filter((each) => each.end > first && each.start < first + size);
  const files = new Set(onPage.map(({ run }) => run.file));
  const skip = sumOf(placed, ({ run, start }) =>
    files.has(run.file) && start < first ? Math.min(run.count, first - start) : 0,
  );
  return { fileIds: [...files].sort((a, b) => compareText(a.path, b.path)).map(({ id }) => id), skip };
}

/**
 * The findings that a commit changed: kind by kind, and in each the most costly rule first. The database
 * sorts only those in the page's files, since one commit may bring hundreds of thousands.
 */
export async function commitFindings(
  repository: OpenRepository,
  { commit: { seq }, rules: effects }: CommitReport,
): Promise<Paged<FindingEvent>> {
  const { db, query, part, selection } = repository;
  const kinds = query.view.kind ? [query.view.kind] : EVENT_KINDS;
  const rules = effects.flatMap(({ id }) => selection.rules.filter((rule) => rule.id === id));
  const cells = kinds.flatMap((kind) => rules.map(({ at }) => at + OFFSETS[kind]));
  const runs = runsOf(repository, seq, cells);
  const paging = pagingOf(
    sumOf(runs, ({ count }) => count),
    query.view,
    PER_PAGE,
  );
  const { fileIds, skip } = filesOfPage(runs, (paging.page - 1) * paging.perPage, paging.perPage);
  const parts = part && fileIds.length > 0 ? [{ part, rules, span: { from: seq, to: seq }, fileIds }] : [];
  const order = { kinds, rules: rules.map(({ id }) => id), fileIds };
  const items = await findingItems(
    db,
    { parts, wanted: { kinds } },
    viewed(query, {}),
    order,
    skip,
    paging.perPage,
  );
  return { ...paging, items: items as FindingEvent[] };
}
