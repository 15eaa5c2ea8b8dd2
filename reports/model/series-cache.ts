import { LRUCache } from "lru-cache";
import type { Span } from "@/prisma/store/reports/histories";
import type { Selection } from "./aggregator";
import { numberOf, oncePer } from "./cache";
import type { CountedRule, Counters } from "./counters";
import { type TimeSeries, computeSeries } from "./time-series";
import { seqAt } from "./range";
import type { Part } from "./subject";

export type PartSelection = Selection & { part: Part };

type CachedSeries = Readonly<TimeSeries> & { counters: Counters };

const MOST_BYTES = 96 * 2 ** 20;
const BYTES_PER_STATE = 240;
const BYTES_PER_ENTRY = 1000;

const known = new LRUCache<string, CachedSeries>({
  maxSize: MOST_BYTES,
  sizeCalculation: ({ samples, counters }) =>
    BYTES_PER_ENTRY + counters.cells.byteLength + new Set(samples).size * BYTES_PER_STATE,
});

const nameOf = oncePer((rules: readonly CountedRule[]) =>
  rules.map(({ id, weight }) => `${id}:${weight}`).join(),
);

/** A part's time series. It is cached, so a page about many repositories recomputes only those that changed. */
export function getPartSeries(selection: PartSelection, span: Span, times: readonly number[]): CachedSeries {
  const { rollup, groups } = selection.part;
  const rules = selection.rules === rollup.rules ? "" : `(${nameOf(selection.rules)})`;
  const files = groups ? `(${[...groups].join()})` : "";
  const commits = times.map((time) => seqAt(rollup, time)).join();
  const key = `${numberOf(rollup)} ${files} ${rules} ${span.from} ${span.to} ${commits}`;
  let series = known.get(key);
  if (!series) known.set(key, (series = computeSeries(selection, span, times)));
  return series;
}
