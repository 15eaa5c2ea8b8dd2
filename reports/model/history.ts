import { LRUCache } from "lru-cache";
import type { Database } from "../../prisma/store/database";
import type { StoredPolicy } from "../../prisma/store/history/formats";
import { changesIn, commitsIn, filesOf, historyHead, tagsOf } from "../../prisma/store/history/read";
import type { CommitRow, FileRow, HistoryHead, Span, TagRow } from "../../prisma/store/history/read";
import { basisOf } from "../basis";
import { appendEntries, NO_ENTRIES, type Entries } from "./columns";

export interface LedgerFile extends FileRow {
  /** Its folder; "" for the root. */
  package: string;
}

/** One history in memory, from which any trend or total is a single pass. It is never changed. */
export interface Ledger {
  readonly head: HistoryHead;
  readonly basis: string;
  readonly policy: StoredPolicy;
  /** By `seq`. */
  readonly commits: readonly CommitRow[];
  /** By id, in the order of their ids. */
  readonly files: ReadonlyMap<number, LedgerFile>;
  readonly tags: readonly TagRow[];
  readonly entries: Entries;
}

/** Stands in for the history of a repository that has none yet. */
export const EMPTY_LEDGER: Ledger = {
  head: { id: 0, fingerprint: "", policy: "", commits: 0, headSha: null, revision: 0 },
  basis: "",
  policy: { rules: [], exclude: [], teams: {}, departures: [] },
  commits: [],
  files: new Map(),
  tags: [],
  entries: NO_ENTRIES,
};

const CACHE_BYTES = 256 * 1024 * 1024;
/** For a commit or a file, with its share of the trends and findings that are kept beside the ledger. */
const BYTES_PER_OBJECT = 1000;
/** Rows are read a slice at a time, so that a long history never sits in memory as objects. */
const COMMITS_PER_READ = 5000;

interface Shelf {
  ledgers: LRUCache<number, Ledger>;
  loading: Map<string, Promise<Ledger>>;
}

// Next may load this module once for pages and again for routes.
const shared = globalThis as { idiometerLedgers?: WeakMap<Database, Shelf> };

function shelfOf(db: Database): Shelf {
  const shelves = (shared.idiometerLedgers ??= new WeakMap<Database, Shelf>());
  const shelf = shelves.get(db) ?? {
    ledgers: new LRUCache<number, Ledger>({ maxSize: CACHE_BYTES, sizeCalculation: sizeOf }),
    loading: new Map<string, Promise<Ledger>>(),
  };
  shelves.set(db, shelf);
  return shelf;
}

function sizeOf({ entries, commits, files }: Ledger): number {
  const arrays = entries.entryTerms.byteLength + entries.entryRule.byteLength;
  // One larger than the whole cache would be refused, and then read again for every page.
  return Math.min(CACHE_BYTES, arrays + BYTES_PER_OBJECT * (1 + commits.length + files.size));
}

export function packageOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The commits from `from` up to `end`, in slices that are small enough to read at once. */
export function* slicesOf(from: number, end: number): Generator<Span> {
  for (let start = from; start < end; start += COMMITS_PER_READ) {
    yield { from: start, to: Math.min(start + COMMITS_PER_READ, end) - 1 };
  }
}

async function read(db: Database, head: HistoryHead, cached: Ledger | undefined): Promise<Ledger> {
  const basis = await basisOf(db, head, head.commits);
  const hasGrown = cached && cached.head.commits <= head.commits;
  const base =
    hasGrown && cached.basis === (await basisOf(db, head, cached.head.commits)) ? cached : undefined;
  const policy = JSON.parse(head.policy) as StoredPolicy;
  let commits = base?.commits ?? [];
  let entries = base?.entries ?? NO_ENTRIES;
  for (const span of slicesOf(commits.length, head.commits)) {
    commits = commits.concat(await commitsIn(db, head.id, span));
    entries = appendEntries(entries, await changesIn(db, head.id, span), span.to + 1, policy.rules);
  }

  // A backfill may have written more since `head` was read: leave that out.
  const files = new Map<number, LedgerFile>();
  for (const file of await filesOf(db, head.id)) {
    if (file.bornSeq >= head.commits) continue;
    const endSeq = file.endSeq !== null && file.endSeq < head.commits ? file.endSeq : null;
    files.set(file.id, { ...file, endSeq, package: packageOf(file.path) });
  }
  const tags = (await tagsOf(db, head.id)).filter((tag) => tag.seq < head.commits);
  return { head, basis, policy, commits, files, tags, entries };
}

/** The ledger of a history as it is now; null if the history is gone, as after a swap or a removal. */
export async function loadLedger(db: Database, historyId: number): Promise<Ledger | null> {
  const { ledgers, loading } = shelfOf(db);
  const head = await historyHead(db, historyId);
  if (!head) return null;
  const cached = ledgers.get(historyId);
  if (cached?.head.revision === head.revision) return cached;

  const key = `${historyId}@${head.revision}`;
  const pending = loading.get(key) ?? read(db, head, cached).finally(() => loading.delete(key));
  loading.set(key, pending);
  const ledger = await pending;
  // Its rows may have been deleted while they were read.
  if (ledger.commits.length < head.commits || !(await historyHead(db, historyId))) return null;
  ledgers.set(historyId, ledger);
  return ledger;
}

/** The last commit before `time`, in epoch milliseconds; -1 if there is none. */
export function seqBefore(ledger: Ledger, time: number): number {
  let low = 0;
  let high = ledger.commits.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ledger.commits[middle]?.time ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Computes something once for each ledger, and forgets it with the ledger. */
export function perLedger<Value>(compute: (ledger: Ledger) => Value): (ledger: Ledger) => Value {
  const values = new WeakMap<Ledger, Value>();
  return (ledger) => {
    const value = values.get(ledger) ?? compute(ledger);
    values.set(ledger, value);
    return value;
  };
}
