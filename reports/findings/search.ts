// Turns a query into a search of the stored findings.

import type { FindingSearch, FindingSource } from "@/prisma/store/reports/finding-search";
import type { Span } from "@/prisma/store/reports/histories";
import type { Selection } from "@/reports/model/aggregator";
import type { CountedRule } from "@/reports/model/counters";
import { parseBound } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { baselineOf, rangeOf, seqUpTo } from "@/reports/model/range";
import { ownsFile, type Part } from "@/reports/model/subject";
import type { Timeline } from "@/reports/model/timeline";

export interface SearchedPart {
  part: Part;
  rules: readonly CountedRule[];
  span: Span;
  /** Of the part's files, only these. */
  fileIds?: readonly number[];
}

export interface PartSearch {
  parts: readonly SearchedPart[];
  wanted: FindingSearch["wanted"];
}

export function sourceOf({ part, rules, span, fileIds: only }: SearchedPart): FindingSource {
  const { version, groupOfFile } = part.rollup;
  const fileIds = only ?? (part.groups && [...groupOfFile.keys()].filter((fileId) => ownsFile(part, fileId)));
  return { historyId: version.id, from: span.from, to: span.to, rules, fileIds };
}

export function storeSearch({ parts, wanted }: PartSearch, { filter, view }: Query): FindingSearch {
  const folder =
    filter.package === undefined
      ? undefined
      : { path: filter.package, isAlone: filter.isFolderOnly ?? false };
  return { sources: parts.map(sourceOf), wanted, folder, file: filter.file, text: view.q };
}

/** The same search in only some of its parts. */
export function narrowedTo({ parts, wanted }: PartSearch, sourceIndexes: readonly number[]): PartSearch {
  return {
    parts: sourceIndexes.map((sourceIndex) => parts[sourceIndex]!),
    wanted:
      "asOf" in wanted
        ? { ...wanted, asOf: sourceIndexes.map((sourceIndex) => wanted.asOf[sourceIndex]!) }
        : wanted,
  };
}

/** The commits whose findings are a period's flows. */
export function flowSpan(timeline: Timeline, range: Span): Span {
  return { from: baselineOf(timeline, range) + 1, to: range.to };
}

/**
 * With `kind` or `moved`, what happened in the period. Otherwise the findings that are open or suppressed at the period's
 * end, or that were fixed or removed during it; `asOf` replaces that end. With `introduced`, the findings that
 * the period introduced and that are in the state at the newest commit.
 */
export function searchOf(
  selections: readonly (Pick<Selection, "timeline" | "rules"> & { part: Part })[],
  { period, view }: Query,
): PartSearch {
  const ranged = selections.map((selection) => ({
    ...selection,
    range: rangeOf(selection.timeline, period),
  }));
  const happened = view.kind ? { kinds: [view.kind] } : view.moved && { moved: view.moved };
  if (happened) {
    const parts = ranged.map((each) => ({ ...each, span: flowSpan(each.timeline, each.range) }));
    return { parts, wanted: happened };
  }
  const day = view.asOf === undefined ? undefined : parseBound("asOf", view.asOf);
  const asOf = ranged.map(({ timeline, range }) =>
    day || view.introduced ? seqUpTo(timeline, day) : range.to,
  );
  const state = view.state ?? "open";
  const endedInSpan = !view.introduced && (state === "fixed" || state === "removed");
  const parts = ranged.map((each) => {
    const { timeline, range } = each;
    const from = endedInSpan ? flowSpan(timeline, range).from : 0;
    return { ...each, span: view.introduced ? range : { from, to: timeline.times.length - 1 } };
  });
  return { parts, wanted: { state, asOf, endedInSpan } };
}
