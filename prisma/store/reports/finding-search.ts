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
   * been introduced within the span or, with `endedInSpan`, have ended within it.
   */
  wanted:
    | { kinds: readonly FindingEventKind[] }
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

/** A finding's place in SEVERITIES; null if its rule does not count. */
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
  const rows = sources.map((source, place) => {
    const asOf = "asOf" in wanted ? (wanted.asOf[place] ?? -1) : source.to;
    return `(${[place, source.historyId, source.from, source.to, asOf, setOf.get(source)].join()})`;
  });
  return sql`WITH source(place, h, low, high, "asOf", rules) AS (VALUES ${raw(rows.join())})`;
}

/** The commit at which a row shows its finding: for one that has ended, the last that had it. */
export function seenAt({ wanted }: FindingSearch): Sql {
  if ("kinds" in wanted) return sql`CASE WHEN e.kind IN ('fixed', 'removed') THEN e.seq - 1 ELSE e.seq END`;
  return wanted.state === "open" || wanted.state === "silenced" ? sql`s."asOf"` : sql`f."endedSeq" - 1`;
}

function wantedTest({ wanted }: FindingSearch): Sql {
  if ("kinds" in wanted) {
    return sql`e."historyId" = s.h AND e.seq BETWEEN s.low AND s.high AND e.kind IN (${join(wanted.kinds)}) AND f.id = e."findingId"`;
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

function placeTests(search: FindingSearch): Sql[] {
  const { sources, folder, file, text } = search;
  const tests: Sql[] = [];
  const owned = sources.flatMap(({ fileIds }, place) =>
    fileIds ? [sql`WHEN ${integers([place])} THEN ${fileIdOf(search)} IN (${integers(fileIds)})`] : [],
  );
  if (owned.length > 0) tests.push(sql`CASE s.place ${join(owned, " ")} ELSE TRUE END`);
  if (folder) {
    const prefix = folder.path && `${folder.path}/`;
    const length = integers([[...prefix].length]);
    tests.push(sql`substr(p.path, 1, ${length}) = ${prefix}`);
    if (folder.isAlone) tests.push(sql`substr(p.path, ${length} + 1) NOT LIKE '%/%'`);
  }
  if (file !== undefined) tests.push(sql`p.path = ${file}`);
  if (text) {
    const message = sql`(SELECT t.message FROM "FindingText" t WHERE t."historyId" = s.h AND t.id = v."textId")`;
    tests.push(
      sql`lower(p.path || ' ' || ${message}) LIKE lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) ESCAPE '!'`,
    );
  }
  return tests;
}

/** Joins each source `s`, event `e`, finding `f`, its version `v` and its file `p`. SQLite keeps this order. */
export function matchingRows(search: FindingSearch): Sql {
  const tests = [
    sql`f."historyId" = s.h`,
    wantedTest(search),
    sql`${severityRank(search)} IS NOT NULL`,
    sql`v."historyId" = s.h AND v."findingId" = f.id AND v."fromSeq" = (
      SELECT MAX(w."fromSeq") FROM "FindingVersion" w
      WHERE w."historyId" = s.h AND w."findingId" = f.id AND w."fromSeq" <= ${seenAt(search)})`,
    sql`p."historyId" = s.h AND p.id = ${fileIdOf(search)}`,
    ...placeTests(search),
  ];
  const events = "kinds" in search.wanted ? sql`CROSS JOIN "FindingEvent" e` : empty;
  return sql`FROM source s ${events} CROSS JOIN "Finding" f CROSS JOIN "FindingVersion" v CROSS JOIN "File" p WHERE ${join(tests, " AND ")}`;
}
