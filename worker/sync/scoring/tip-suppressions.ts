import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import type { StoredSuppression } from "@/prisma/store/history/formats";
import { readLiveComments, saveSuppressions } from "@/prisma/store/history/suppressions";
import type { Policy } from "@/rules/policy/policy";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import type { Wording } from "@/checker/engine/suppressions/file-suppressions";
import { describeSuppression } from "@/checker/engine/suppressions/list";

/** Stores what the comments at the tip mean under the policy, so that pages need no rule code. */
export async function refreshSuppressions(
  db: Database,
  history: Row<"History">,
  policy: Policy,
): Promise<void> {
  const rules = new RuleSet(policy);
  const comments = await readLiveComments(db, history.id);
  const list = comments.flatMap(({ wording, ...comment }): StoredSuppression[] => {
    const meaning = describeSuppression(JSON.parse(wording) as Wording, rules);
    if (!meaning) return [];
    const { unknown: _toldInWarnings, ...told } = meaning;
    return [{ ...comment, ...told }];
  });
  await saveSuppressions(db, history, list);
}
