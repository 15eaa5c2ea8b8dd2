/** Takes some rules' rows out of a history, and moves in those of rules that were scored on their own. */
import { isDeepStrictEqual } from "node:util";
import { type Row, inPage, insertRows, pagesUpTo, readRows, upsertRows } from "@/prisma/store/bulk";
import type { Database, Queryable } from "@/prisma/store/database";
import type { RuleTerms, Skips, StoredPolicy } from "./formats";
import { markRewritten, type PolicyColumns, StaleHistory } from "./histories";
import { addFindings, dropFindings, type FileIds } from "./swap-findings";

export interface RuleSwap {
  history: Row<"History">;
  /** The policy that the history has afterwards. */
  wanted: PolicyColumns;
  dropped: string[];
  /** A history of the same commits, scored with only the rules to add. The swap deletes it. */
  addition: Row<"History"> | undefined;
  /**
   * Whether to replace the rows of files other than Go. Those are shared by all the rules that read such
   * files.
   */
  replacesOtherFiles: boolean;
  onProgress: () => unknown;
}

const isGo = ({ path }: Row<"File">): boolean => path.endsWith(".go");

/** Maps each file of the addition to its id in the history. */
async function swapFiles(
  tx: Queryable,
  { history, addition, dropped, replacesOtherFiles }: RuleSwap,
): Promise<FileIds> {
  const historyId = history.id;
  const own = await readRows(tx, "File", historyId);
  const added = addition ? await readRows(tx, "File", addition.id) : [];
  // If a rule failed on a file, that file's skip reason names it. A swap cannot correct this, so all is
  // scored again.
  const lifeOf = ({ path, bornSeq, endSeq, skips }: Row<"File">): string =>
    JSON.stringify([path, bornSeq, endSeq, skips]);
  const goIds = new Map(own.filter(isGo).map((file) => [lifeOf(file), file.id]));
  const hasOtherGoFiles = addition && !isDeepStrictEqual(added.filter(isGo).map(lifeOf), [...goIds.keys()]);
  const droppedRuleFailed = ({ skips }: Row<"File">): boolean =>
    (JSON.parse(skips ?? "[]") as Skips).some(([, , failed]) =>
      failed?.some((rule) => dropped.includes(rule)),
    );
  if (hasOtherGoFiles || own.some(droppedRuleFailed)) throw new StaleHistory();

  let nextId = (own.at(-1)?.id ?? 0) + 1;
  const ids = new Map(added.map((file) => [file.id, goIds.get(lifeOf(file)) ?? nextId++]));
  const gone = replacesOtherFiles ? own.filter((file) => !isGo(file)).map(({ id }) => id) : [];
  for (const { gte, lt } of pagesUpTo(gone.length)) {
    await tx.file.deleteMany({ where: { historyId, id: { in: gone.slice(gte, lt) } } });
    await tx.fileChange.deleteMany({ where: { historyId, fileId: { in: gone.slice(gte, lt) } } });
  }
  const others = added
    .filter((file) => !isGo(file))
    .map((file) => ({
      ...file,
      historyId,
      id: ids.get(file.id)!,
      renamedFrom: ids.get(file.renamedFrom ?? 0) ?? null,
    }));
  await insertRows(tx, "File", others);
  return ids;
}

async function swapTerms(tx: Queryable, swap: RuleSwap, fileIds: FileIds): Promise<void> {
  const { history, addition, dropped, wanted } = swap;
  const historyId = history.id;
  const order = (JSON.parse(wanted.policy) as StoredPolicy).rules.map(({ id }) => id);
  const namesDropped = ({ terms }: Row<"FileChange">): boolean =>
    dropped.some((rule) => terms.includes(`"${rule}":`));
  const entriesOf = (change: Row<"FileChange"> | undefined): [string, number[]][] =>
    Object.entries(JSON.parse(change?.terms ?? "{}") as RuleTerms);
  const keyOf = ({ seq, fileId }: Row<"FileChange">): string => `${seq} ${fileId}`;
  for (const seq of pagesUpTo(history.commits)) {
    const found = addition ? await readRows(tx, "FileChange", addition.id, inPage("seq", seq)) : [];
    const added = new Map(
      found
        .map((change) => ({ ...change, historyId, fileId: fileIds.get(change.fileId)! }))
        .map((change) => [keyOf(change), change]),
    );
    const stored =
      added.size + dropped.length > 0 ? await readRows(tx, "FileChange", historyId, inPage("seq", seq)) : [];
    const changed: Row<"FileChange">[] = [];
    for (const change of stored) {
      if (!added.has(keyOf(change)) && !namesDropped(change)) continue;
      const kept = entriesOf(change).filter(([rule]) => !dropped.includes(rule));
      const entries = [...kept, ...entriesOf(added.get(keyOf(change)))].sort(
        ([a], [b]) => order.indexOf(a) - order.indexOf(b),
      );
      added.delete(keyOf(change));
      const terms = JSON.stringify(Object.fromEntries(entries));
      if (terms !== change.terms) changed.push({ ...change, terms });
    }
    await upsertRows(tx, "FileChange", [...changed, ...added.values()]);
    await swap.onProgress();
  }
  await tx.fileChange.deleteMany({ where: { historyId, edited: false, lines: 0, terms: "{}" } });
}

/**
 * Runs in one transaction. With no rule to drop or add, it only stores the new weights, dates, teams and so
 * on.
 */
export async function swapRules(db: Database, swap: RuleSwap): Promise<void> {
  const { history, addition, dropped, wanted } = swap;
  await db.$transaction(async (tx) => {
    await markRewritten(tx, history.id, wanted);
    if (!addition && dropped.length === 0) return;
    const fileIds = await swapFiles(tx, swap);
    await swapTerms(tx, swap, fileIds);
    await dropFindings(tx, history.id, dropped);
    // The cache holds the results of the old set of rules.
    await tx.fileAnalysis.deleteMany({ where: { historyId: history.id } });
    if (!addition) return;
    await addFindings(tx, history, { from: addition.id, fileIds, onProgress: swap.onProgress });
    await tx.history.deleteMany({ where: { id: addition.id } });
  });
}
