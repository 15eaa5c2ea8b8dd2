import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { FindingSearch, FindingSource } from "../../prisma/store/reports/finding-search";
import { numberOf, oncePer } from "../model/cache";
import type { Query } from "../model/query";
import { type PartSearch, storeSearch } from "./search";

const MOST_BYTES = 16 * 2 ** 20;

const known = new LRUCache<string, readonly object[]>({
  maxSize: MOST_BYTES,
  maxEntrySize: MOST_BYTES / 2,
  sizeCalculation: (rows, key) => JSON.stringify(rows).length + key.length,
});

const rulesKey = oncePer((rules: FindingSource["rules"]) =>
  hash("sha1", rules.map(({ id, severity }) => `${id}:${severity}`).join()),
);

/**
 * Reads the rows of a search once, for as long as none of its repositories changes.
 * `asked` is all else that `read` depends on.
 */
export async function searchOnce<Row extends object>(
  search: PartSearch,
  query: Query,
  asked: unknown,
  read: (stored: FindingSearch) => Promise<Row[]>,
): Promise<readonly Row[]> {
  const stored = storeSearch(search, query);
  const rollups = search.parts.map(({ part }) => numberOf(part.rollup));
  const sources = stored.sources.map((source) => ({ ...source, rules: rulesKey(source.rules) }));
  const key = hash("sha256", JSON.stringify([rollups, { ...stored, sources }, asked]));
  let rows = known.get(key) as readonly Row[] | undefined;
  if (!rows) known.set(key, (rows = await read(stored)));
  return rows;
}
