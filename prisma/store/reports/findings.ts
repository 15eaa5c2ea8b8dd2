import { join, raw, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import type { FindingEventKind, FindingState } from "@/prisma/store/history/formats";
import {
  type FindingSearch,
  type FindingSource,
  fileIdOf,
  matchingRows,
  seenAt,
  severityRank,
  sourceTable,
} from "./finding-search";
import { rowsByKey, selectRows } from "./select";

/** A finding as it was at the commit `seenAt`. */
export interface FindingRow
  extends
    Pick<Row<"Finding">, "id" | "rule" | "fingerprint" | "introducedSeq" | "endedSeq">,
    Pick<Row<"FindingVersion">, "fileId" | "toSeq" | "line" | "column" | "endLine" | "endColumn">,
    Pick<Row<"FindingText">, "message" | "snippet" | "linesAbove"> {
  /** Its source's position in the search. */
  sourceIndex: number;
  /** At the newest commit. */
  state: FindingState;
  path: string;
  seenAt: number;
  isFixable: boolean;
  /** In a search for what happened. */
  kind: FindingEventKind | null;
}

export const FINDING_ORDERS = ["newest", "oldest", "path", "rule", "severity"] as const;
export type NamedOrder = (typeof FINDING_ORDERS)[number];
export type FindingOrder =
  NamedOrder | { kinds: readonly string[]; rules: readonly string[]; fileIds: readonly number[] };

const positionIn = (column: string, values: readonly (string | number)[]): Sql[] =>
  values.length === 0
    ? []
    : [
        sql`CASE ${raw(column)} ${join(
          values.map((value, index) => sql`WHEN ${value} THEN ${raw(String(index))}`),
          " ",
        )} END`,
      ];

const IS_TEST = raw("CASE WHEN p.path LIKE '%!_test.go' ESCAPE '!' THEN 1 ELSE 0 END");

/** The commit that gives a row its age. */
const seqOf = ({ wanted }: FindingSearch): string =>
  "kinds" in wanted ? "e.seq" : "moved" in wanted ? 'v."fromSeq"' : 'f."introducedSeq"';

function orderBy(db: Database, search: FindingSearch, order: FindingOrder): Sql {
  const byBytes = db.location.dialect === "sqlite" ? "" : ' COLLATE "C"';
  const seq = seqOf(search);
  // Within one history, the order of commits is that of their times.
  const time =
    search.sources.length > 1
      ? [`(SELECT c."time" FROM "Commit" c WHERE c."historyId" = s.h AND c.seq = ${seq})`]
      : [];
  const byAge = (direction: string): Sql[] => [...time, seq].map((key) => raw(`${key} ${direction}`));
  const keys =
    typeof order === "object"
      ? [
          ...positionIn("e.kind", order.kinds),
          ...positionIn("f.rule", order.rules),
          ...positionIn('e."fileId"', order.fileIds),
        ]
      : {
          newest: byAge("DESC"),
          oldest: byAge("ASC"),
          path: [],
          rule: [raw(`f.rule${byBytes}`)],
          severity: [IS_TEST, severityRank(search), ...byAge("DESC")],
        }[order];
  return join([...keys, raw(`s."sourceIndex", p.path${byBytes}, v.line, f.id, ${seq}`)]);
}

type SortedRow = Omit<FindingRow, "message" | "snippet" | "linesAbove" | "isFixable"> &
  Pick<Row<"FindingVersion">, "historyId" | "textId">;

/** Leaves out advice and snippets, which would make the sort slow. */
async function sortedRows(
  db: Database,
  search: FindingSearch,
  order: FindingOrder,
  skip: number,
  take: number,
): Promise<SortedRow[]> {
  if (search.sources.length === 0) return [];
  return selectRows(
    db,
    sql`${sourceTable(search)}
    SELECT s."sourceIndex", f."historyId", f.id, f.rule, f.state, f.fingerprint, f."introducedSeq", f."endedSeq", p.path,
      ${fileIdOf(search)}, v."toSeq", v.line, v."column", v."endLine", v."endColumn", v."textId", ${seenAt(search)} AS "seenAt",
      ${raw("kinds" in search.wanted ? "e.kind" : "NULL")} AS kind
    ${matchingRows(search)} ORDER BY ${orderBy(db, search, order)} LIMIT ${raw(String(take))} OFFSET ${raw(String(skip))}`,
  );
}

async function withTexts(db: Database, page: readonly SortedRow[]): Promise<FindingRow[]> {
  const texts = await rowsByKey<Row<"FindingText">>(
    db,
    "FindingText",
    "id",
    page.map(({ historyId, textId }) => [historyId, textId]),
  );
  return page.flatMap((row) => {
    const text = texts(row.historyId, row.textId);
    if (!text) return [];
    const { message, snippet, linesAbove, isFixable } = text;
    return Object.assign(row, { message, snippet, linesAbove, isFixable });
  });
}

/** One page of a search. */
export async function findFindings(
  db: Database,
  search: FindingSearch,
  order: FindingOrder,
  skip: number,
  take: number,
): Promise<FindingRow[]> {
  return withTexts(db, await sortedRows(db, search, order, skip, take));
}

/** All results of a search, in batches. A sort reads every finding, so one sort serves many batches. */
export async function* findingBatches(
  db: Database,
  search: FindingSearch,
  order: FindingOrder,
  { perBatch = 1000, perSort = 25_000 } = {},
): AsyncGenerator<FindingRow[]> {
  for (let skip = 0; ; skip += perSort) {
    const rows = await sortedRows(db, search, order, skip, perSort);
    for (let at = 0; at < rows.length; at += perBatch)
      yield await withTexts(db, rows.slice(at, at + perBatch));
    if (rows.length < perSort) return;
  }
}

export interface FindingCount {
  sourceIndex: number;
  rule: string;
  count: number;
}

/** A rule's findings in one source, either those in its tests or the others. */
export interface FindingGroup extends FindingCount {
  isTest: 0 | 1;
  /** Commits, by `seq`. */
  oldest: number;
  newest: number;
}

export async function countFindings(db: Database, search: FindingSearch): Promise<FindingGroup[]> {
  if (search.sources.length === 0) return [];
  const seq = raw(seqOf(search));
  return selectRows(
    db,
    sql`${sourceTable(search)}
    SELECT s."sourceIndex", f.rule, ${IS_TEST} AS "isTest", COUNT(*) AS count, MIN(${seq}) AS oldest, MAX(${seq}) AS newest
    ${matchingRows(search)} GROUP BY s."sourceIndex", f.rule, "isTest"`,
  );
}

export interface EventCount extends FindingCount {
  seq: number;
  kind: FindingEventKind;
  path: string;
}

/** What each commit did to the findings of each rule in each file. */
export async function countEvents(
  db: Database,
  sources: readonly FindingSource[],
  kinds: readonly FindingEventKind[],
): Promise<EventCount[]> {
  if (sources.length === 0) return [];
  const search = { sources, wanted: { kinds } };
  const columns = raw(`s."sourceIndex", e.seq, f.rule, p.path, e.kind`);
  return selectRows(
    db,
    sql`${sourceTable(search)} SELECT ${columns}, COUNT(*) AS count ${matchingRows(search)} GROUP BY ${columns} ORDER BY ${columns}`,
  );
}

export type SuppressedVersion = Pick<Row<"FindingVersion">, "historyId" | "fileId" | "fromSeq" | "toSeq"> & {
  rule: string;
};

/** When and where each finding of these histories was suppressed. */
export async function suppressedVersions(
  db: Database,
  historyIds: readonly number[],
): Promise<SuppressedVersion[]> {
  if (historyIds.length === 0) return [];
  return selectRows(
    db,
    sql`SELECT v."historyId", v."fileId", v."fromSeq", v."toSeq", f.rule
    FROM "FindingVersion" v JOIN "Finding" f ON f."historyId" = v."historyId" AND f.id = v."findingId"
    WHERE v."historyId" IN (${raw(historyIds.join())}) AND v."isSuppressed"`,
  );
}
