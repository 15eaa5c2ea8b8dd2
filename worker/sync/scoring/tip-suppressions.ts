import { groupsOf, sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import type { StoredSuppression, SuppressionStep } from "@/prisma/store/history/formats";
import { readCommentChanges, readLiveComments, saveSuppressions } from "@/prisma/store/history/suppressions";
import type { Policy } from "@/rules/policy/policy";
import { once } from "@/checker/engine/lifecycle/pairing";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import type { Wording } from "@/checker/engine/suppressions/file-suppressions";
import { describeSuppression } from "@/checker/engine/suppressions/list";

async function readSteps(db: Database, historyId: number): Promise<SuppressionStep[]> {
  const lintersOf = once((wording: string) => (JSON.parse(wording) as Wording).linters.join());
  const changes = await readCommentChanges(db, historyId);
  return groupsOf(changes, ({ seq, fileId, wording }) => `${seq} ${fileId} ${lintersOf(wording)}`)
    .map((group): SuppressionStep => {
      const [{ seq, fileId, wording }] = group;
      const change = sumOf(group, (each) => each.change);
      return [seq, fileId, lintersOf(wording), change, sumOf(group, ({ written }) => written)];
    })
    .filter(([, , , change, written]) => change !== 0 || written > 0)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1] || compareText(a[2], b[2]));
}

/** Stores the comments at the tip and their trend, so that pages need neither rule code nor every row. */
export async function refreshSuppressions(
  db: Database,
  history: Row<"History">,
  policy: Policy,
): Promise<void> {
  const rules = new RuleSet(policy);
  const describe = once((wording: string) => {
    const { unknown: _inWarnings, ...description } = describeSuppression(
      JSON.parse(wording) as Wording,
      rules,
    );
    return description;
  });
  const comments = await readLiveComments(db, history.id);
  const list = comments.map(({ wording, ...comment }): StoredSuppression => ({
    ...comment,
    ...describe(wording),
  }));
  await saveSuppressions(db, history, list, await readSteps(db, history.id));
}
