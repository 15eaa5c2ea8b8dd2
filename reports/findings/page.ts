import { lineUrl, webUrlOf } from "@/lib/forge-links";
import { sumOf } from "@/lib/lists";
import type { Severity } from "@/lib/severity";
import type { Database } from "@/prisma/store/database";
import type { FindingEventKind, FindingState } from "@/prisma/store/history/formats";
import {
  countFindings,
  findFindings,
  type FindingCount,
  type FindingGroup,
  type FindingOrder,
  type FindingRow,
  type NamedOrder,
} from "@/prisma/store/reports/findings";
import { type CommitRow, commitsByKey } from "@/prisma/store/reports/histories";
import type { RowFinder } from "@/prisma/store/reports/select";
import { type CommitRef, refOf } from "@/reports/model/commit-ref";
import { type Paged, pagingOf } from "@/reports/model/parameters";
import type { Query } from "@/reports/model/query";
import { ownersOf } from "@/reports/model/subject";
import { countOnce, searchOnce } from "./known-searches";
import { narrowToFirstParts } from "./leading";
import type { PartSearch, SearchedPart } from "./search";

export interface FindingItem {
  id: number;
  fingerprint: string | null;
  repository: string;
  rule: string;
  severity: Severity;
  /** At the newest commit. */
  state: FindingState;
  /** It still stands at this place in the newest commit. */
  isCurrent: boolean;
  /** In a list of what happened: what did, and in which commit. */
  kind?: FindingEventKind;
  changedBy: CommitRef | null;
  teams: string[];
  path: string;
  line: number;
  column: number;
  endLine: number | null;
  endColumn: number | null;
  /** The advice. */
  message: string;
  /** The page that explains its rule, if that is a custom rule with one. */
  link: string | null;
  fixable: boolean;
  /** The source at the commit that the list is of, with the number of its first line and of the finding's. */
  snippet: { source: string; firstLine: number; line: number };
  introducedBy: CommitRef | null;
  endedBy: CommitRef | null;
  permalink: string | null;
}

function itemOf(row: FindingRow, { part, rules }: SearchedPart, commits: RowFinder<CommitRow>): FindingItem {
  const { id, fingerprint, rule, state, path, line, column, endLine, endColumn, message } = row;
  const { repository, rollup } = part;
  const webUrl = webUrlOf(repository.url);
  const refAt = (seq: number | null): CommitRef | null => {
    const commit = commits(rollup.version.id, seq);
    return commit ? refOf(commit, webUrl) : null;
  };
  const stored = rules.find((each) => each.id === rule);
  // Spread objects would make an export of many findings twice as slow.
  return {
    id,
    fingerprint,
    repository: repository.name,
    rule,
    state,
    isCurrent: row.toSeq === null && row.endedSeq === null,
    kind: row.kind ?? undefined,
    severity: stored?.severity ?? "style",
    teams: ownersOf(repository, rollup.groups[rollup.groupOfFile[row.fileId] ?? -1]),
    path,
    line,
    column,
    endLine,
    endColumn,
    message,
    link: stored?.link ?? null,
    fixable: Boolean(row.isFixable),
    snippet: { source: row.snippet, firstLine: line - row.linesAbove, line },
    introducedBy: refAt(row.introducedSeq),
    endedBy: refAt(row.endedSeq),
    changedBy: row.kind && refAt(row.kind === "fixed" || row.kind === "removed" ? row.endedSeq : row.seenAt),
    permalink: lineUrl(webUrl, refAt(row.seenAt)?.sha, path, line),
  };
}

export async function itemsOf(
  db: Database,
  search: PartSearch,
  rows: readonly FindingRow[],
): Promise<FindingItem[]> {
  const partOf = ({ sourceIndex }: FindingRow): SearchedPart => search.parts[sourceIndex] as SearchedPart;
  const keys = rows.flatMap((row) =>
    [row.introducedSeq, row.seenAt, row.endedSeq ?? row.seenAt].map(
      (seq) => [partOf(row).part.rollup.version.id, seq] as const,
    ),
  );
  const commits = await commitsByKey(db, keys);
  return rows.map((row) => itemOf(row, partOf(row), commits));
}

export async function findingItems(
  db: Database,
  search: PartSearch,
  query: Query,
  order: FindingOrder,
  skip: number,
  take: number,
): Promise<FindingItem[]> {
  const rows = await searchOnce(search, query, [order, skip, take], (stored) =>
    findFindings(db, stored, order, skip, take),
  );
  return itemsOf(db, search, rows);
}

export function findingCounts(db: Database, search: PartSearch, query: Query): Promise<FindingGroup[]> {
  return countOnce(search, query, (stored) => countFindings(db, stored));
}

/** The page of a search that the query asks for. It is cut in the database. */
export async function findingPage(
  db: Database,
  search: PartSearch,
  query: Query,
  order: NamedOrder,
  usualSize: number,
): Promise<Paged<FindingItem> & { counts: readonly FindingCount[] }> {
  const { page, perPage } = pagingOf(0, query.view, usualSize);
  const counts = await findingCounts(db, search, query);
  const leading = narrowToFirstParts(search, counts, order, page * perPage);
  const items = await findingItems(db, leading, query, order, (page - 1) * perPage, perPage);
  return {
    ...pagingOf(
      sumOf(counts, ({ count }) => count),
      query.view,
      usualSize,
    ),
    items,
    counts,
  };
}
