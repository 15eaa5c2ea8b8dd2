import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { groupsOf } from "@/lib/lists";
import type { FindingSearch, FindingSource } from "@/prisma/store/reports/finding-search";
import { numberOf, oncePer } from "@/reports/model/cache";
import type { Query } from "@/reports/model/query";
import { narrowedTo, type PartSearch, storeSearch } from "./search";

const MOST_BYTES = 16 * 2 ** 20;

const known = new LRUCache<string, readonly object[]>({
  maxSize: MOST_BYTES,
  maxEntrySize: MOST_BYTES / 2,
  sizeCalculation: (rows, key) => JSON.stringify(rows).length + key.length,
});

const rulesKey = oncePer((rules: FindingSource["rules"]) =>
  hash("sha1", rules.map(({ id, severity }) => `${id}:${severity}`).join()),
);

/** For each part, all that its findings depend on. */
function keysOf({ parts }: PartSearch, { sources, wanted, ...filters }: FindingSearch): string[] {
  const common = hash("sha1", JSON.stringify([filters, { ...wanted, asOf: undefined }]));
  return sources.map(({ from, to, rules, fileIds }, sourceIndex) => {
    const asOf = "asOf" in wanted ? wanted.asOf[sourceIndex] : "";
    const files = fileIds ? `[${fileIds.join()}]` : "";
    return [common, numberOf(parts[sourceIndex]!.part.rollup), from, to, asOf, rulesKey(rules), files].join(
      " ",
    );
  });
}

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
  const key = hash("sha256", JSON.stringify([keysOf(search, stored), asked]));
  let rows = known.get(key) as readonly Row[] | undefined;
  if (!rows) known.set(key, (rows = await read(stored)));
  return rows;
}

/** Counts again only in the repositories that have changed. In a large company, some always have. */
export async function countOnce<Count extends { sourceIndex: number }>(
  search: PartSearch,
  query: Query,
  count: (stored: FindingSearch) => Promise<Count[]>,
): Promise<Count[]> {
  const keys = keysOf(search, storeSearch(search, query));
  const bySource = keys.map((key) => known.get(key) as readonly Count[] | undefined);
  const lacking = [...bySource.keys()].filter((sourceIndex) => !bySource[sourceIndex]);
  const fresh = await count(storeSearch(narrowedTo(search, lacking), query));
  for (const own of groupsOf(fresh, ({ sourceIndex }) => sourceIndex))
    bySource[lacking[own[0].sourceIndex]!] = own;
  for (const sourceIndex of lacking) known.set(keys[sourceIndex]!, bySource[sourceIndex] ?? []);
  return bySource.flatMap((own = [], sourceIndex) => own.map((each) => ({ ...each, sourceIndex })));
}
