import type { Database } from "@/prisma/store/database";

// Next may load a module once for pages and again for routes, so caches are stored on the global object.
const shared = globalThis as { idiometerCaches?: WeakMap<Database, Map<string, unknown>> };

/** The cache of this name that belongs to a database. */
export function cacheOf<Cache>(db: Database, name: string, create: () => Cache): Cache {
  const all = (shared.idiometerCaches ??= new WeakMap<Database, Map<string, unknown>>());
  const caches = all.get(db) ?? new Map<string, unknown>();
  all.set(db, caches);
  if (!caches.has(name)) caches.set(name, create());
  return caches.get(name) as Cache;
}

/** Lets readers who ask for the same thing at once share one load. */
export function loadOnce<Value>(db: Database, key: string, load: () => Promise<Value>): Promise<Value> {
  const loads = cacheOf(db, "loads", () => new Map<string, Promise<unknown>>());
  if (!loads.has(key))
    loads.set(
      key,
      load().finally(() => loads.delete(key)),
    );
  return loads.get(key) as Promise<Value>;
}

/** Memoizes a function of one object. The result is freed when that object is. */
export function oncePer<Owner extends object, Value>(
  compute: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    let value = values.get(owner);
    if (value === undefined) values.set(owner, (value = compute(owner)));
    return value;
  };
}

let numbered = 0;

/** A unique number for an immutable object, such as a rollup, to use in cache keys. */
export const numberOf = oncePer<object, number>(() => ++numbered);
