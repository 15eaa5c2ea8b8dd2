import type { SqlQuery, SqlQueryable } from "@prisma/driver-adapter-utils";

// With the u flag, a surrogate matches only where it is not half of a pair.
const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** PostgreSQL rejects NUL and what is not UTF-8. Both databases store U+FFFD instead, and so agree. */
export function storableText(text: string): string {
  return text.replace(UNSTORABLE, "\uFFFD");
}

const storable = (query: SqlQuery): SqlQuery => ({
  ...query,
  args: query.args.map((value) => (typeof value === "string" ? storableText(value) : value)),
});

/** Cleans every query's arguments, so that no caller has to remember to. */
export function withStorableText<Target extends SqlQueryable>(target: Target): Target {
  const queryRaw = target.queryRaw.bind(target);
  const executeRaw = target.executeRaw.bind(target);
  target.queryRaw = (query) => queryRaw(storable(query));
  target.executeRaw = (query) => executeRaw(storable(query));
  return target;
}
