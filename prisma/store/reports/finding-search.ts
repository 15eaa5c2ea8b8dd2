// The SQL that picks findings. Lists and counts share it, so that they cannot disagree.

import { empty, join, raw, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
import { groupsOf } from "@/lib/lists";
import { SEVERITIES } from "@/lib/severity";
import type { FindingEventKind, FindingState, StoredRule } from "@/prisma/store/history/formats";
import type { Span } from "./histories";

/** Where to look in one history. */
export interface FindingSource extends Span {
  historyId: number;
  /** The rules that count, with their severities. */
  rules: readonly Pick<StoredRule, "id" | "severity">[];
  /** All files unless given. */
  fileIds?: readonly number[];
}

export interface FindingSearch {
  /** In the order in which their findings are listed. */
  sources: readonly FindingSource[];
  /**
   * Either the events within each source's span, or the findings that are in a state at `asOf`. Those must have
   * been introduced within the span or, with `endedInSpan`, have ended within it. `moved` asks for the open
   * findings that came into the search's files from others within the span, or that left them.
   */
  wanted:
    | { kinds: readonly FindingEventKind[] }
    | { moved: "in" | "out" }
    | { state: FindingState; asOf: readonly number[]; endedInSpan?: boolean };
  folder?: { path: string; isAlone: boolean };
  file?: string;
  /** In the path or the advice. */
  text?: string;
}

const integers = (values: readonly number[]): Sql => raw(values.map(Math.trunc).join() || "NULL");

/** For each source, which of the distinct sets of rules it has. Most share one. */
function ruleSets(sources: readonly FindingSource[]): FindingSource[][] {
  const lists = [...new Set(sources.map(({ rules }) => rules))];
  const keys = new Map(lists.map((rules) => [rules, rules.map(({ id, severity }) => id + severity).join()]));
  return groupsOf(sources, ({ rules }) => keys.get(rules));
}

/** The index of a finding's severity in SEVERITIES; null if its rule does not count. */
export function severityRank({ sources }: FindingSearch): Sql {
  const cases = ruleSets(sources).map(([source], index) => {
    const ranks = SEVERITIES.flatMap((severity, rank) => {
      const ids = (source?.rules ?? []).filter((rule) => rule.severity === severity).map(({ id }) => id);
      return ids.length > 0 ? [sql`WHEN f.rule IN (${join(ids)}) THEN ${integers([rank])}`] : [];
    });
    return sql`WHEN ${integers([index])} THEN CASE WHEN FALSE THEN 0 ${ranks.length > 0 ? join(ranks, " ") : empty} END`;
  });
  return sql`CASE s.rules ${join(cases, " ")} END`;
}

export function sourceTable({ sources, wanted }: FindingSearch): Sql {
  const setOf = new Map(ruleSets(sources).flatMap((own, index) => own.map((source) => [source, index])));
  const rows = sources.map((source, sourceIndex) => {
    const asOf = "asOf" in wanted ? (wanted.asOf[sourceIndex] ?? -1) : source.to;
    return `(${[sourceIndex, source.historyId, source.from, source.to, asOf, setOf.get(source)].join()})`;
  });
  return sql`WITH source("sourceIndex", h, low, high, "asOf", rules) AS (VALUES ${raw(rows.join())})`;
}

/** The commit at which a row shows its finding: for one that has ended, the last that had it. */
export function seenAt({ wanted }: FindingSearch): Sql {
  if ("kinds" in wanted) return sql`CASE WHEN f."endedSeq" = e.seq THEN e.seq - 1 ELSE e.seq END`;
  if ("moved" in wanted) return sql`v."fromSeq"`;
  return wanted.state === "open" || wanted.state === "silenced" ? sql`s."asOf"` : sql`f."endedSeq" - 1`;
}

function wantedTest({ wanted }: FindingSearch): Sql {
  if ("kinds" in wanted) {
    return sql`e."historyId" = s.h AND e.seq BETWEEN s.low AND s.high AND e.kind IN (${join(wanted.kinds)}) AND f.id = e."findingId"`;
  }
  if ("moved" in wanted) {
    return sql`v."fromSeq" BETWEEN s.low AND s.high
      AND old."historyId" = s.h AND old."findingId" = f.id AND old."toSeq" = v."fromSeq"
      AND old."fileId" <> v."fileId" AND NOT old."isSuppressed"
      AND "oldFile"."historyId" = s.h AND "oldFile".id = old."fileId"`;
  }
  const { state, endedInSpan } = wanted;
  const isInState =
    state === "open" || state === "silenced"
      ? sql`f."introducedSeq" <= s."asOf" AND (f."endedSeq" IS NULL OR f."endedSeq" > s."asOf") AND v."isSuppressed" = ${raw(String(state === "silenced"))}`
      : sql`f.state = ${state} AND f."endedSeq" <= s."asOf"`;
  return sql`${raw(endedInSpan ? 'f."endedSeq"' : 'f."introducedSeq"')} BETWEEN s.low AND s.high AND ${isInState}`;
}

/** An event has its file by itself, so those of other files are dropped before any join. */
export const fileIdOf = ({ wanted }: FindingSearch): Sql =>
  raw("kinds" in wanted ? 'e."fileId"' : 'v."fileId"');

/** Whether a file, given by its id and path, is among those that the search is about. */
function isInPlace({ sources, folder, file }: FindingSearch, fileId: Sql, path: Sql): Sql {
  const tests = [sql`TRUE`];
  const owned = sources.flatMap(({ fileIds }, sourceIndex) =>
    fileIds ? [sql`WHEN ${integers([sourceIndex])} THEN ${fileId} IN (${integers(fileIds)})`] : [],
  );
  if (owned.length > 0) tests.push(sql`CASE s."sourceIndex" ${join(owned, " ")} ELSE TRUE END`);
  if (folder) {
    const prefix = folder.path && `${folder.path}/`;
    const length = integers([[...prefix].length]);
    tests.push(sql`substr(${path}, 1, ${length}) = ${prefix}`);
    if (folder.isAlone) tests.push(sql`substr(${path}, ${length} + 1) NOT LIKE '%/%'`);
  }
  if (file !== undefined) tests.push(sql`${path} = ${file}`);
  return sql`(${join(tests, " AND ")})`;
}

function pathTests(search: FindingSearch): Sql[] {
  const { wanted, text } = search;
  const isInside = isInPlace(search, fileIdOf(search), raw("p.path"));
  const tests = [isInside];
  if ("moved" in wanted) {
    const wasInside = isInPlace(search, raw('old."fileId"'), raw('"oldFile".path'));
    tests[0] =
      wanted.moved === "in" ? sql`${isInside} AND NOT ${wasInside}` : sql`${wasInside} AND NOT ${isInside}`;
  }
  if (text) {
    const message = sql`(SELECT t.message FROM "FindingText" t WHERE t."historyId" = s.h AND t.id = v."textId")`;
    tests.push(
      sql`lower(p.path || ' ' || ${message}) LIKE lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) ESCAPE '!'`,
    );
  }
  return tests;
}

/** Joins each source `s`, event `e`, finding `f`, its version `v` and its file `p`; for a move, also the `old` version. SQLite keeps this order. */
export function matchingRows(search: FindingSearch): Sql {
  const tests = [
    sql`f."historyId" = s.h`,
    wantedTest(search),
    sql`${severityRank(search)} IS NOT NULL`,
    sql`v."historyId" = s.h AND v."findingId" = f.id AND v."fromSeq" = (
      SELECT MAX(w."fromSeq") FROM "FindingVersion" w
      WHERE w."historyId" = s.h AND w."findingId" = f.id AND w."fromSeq" <= ${seenAt(search)})`,
    sql`p."historyId" = s.h AND p.id = ${fileIdOf(search)}`,
    ...pathTests(search),
  ];
  const events = "kinds" in search.wanted ? sql`CROSS JOIN "FindingEvent" e` : empty;
  const before =
    "moved" in search.wanted ? sql`CROSS JOIN "FindingVersion" old CROSS JOIN "File" "oldFile"` : empty;
  return sql`FROM source s ${events} CROSS JOIN "Finding" f CROSS JOIN "FindingVersion" v CROSS JOIN "File" p ${before} WHERE ${join(tests, " AND ")}`;
}
