import { formatDay } from "@/lib/format";
import type { RuleHistories } from "@/reports/policy/preview";
import { Engine } from "@/checker/engine/engine";
import { BlobReader } from "@/checker/git/blobs";
import { FileLimit } from "@/checker/git/file-limit";
import { readDiffs, readMainline } from "@/checker/git/history";
import { withContents } from "@/worker/sync/scoring/commit-feed";
import { chartTimes } from "@/worker/sync/scoring/commit-times";
import { type Comparison, narrowed, touchedRules } from "./changes";
import { prefilterOf } from "./prefilter";

/** Past counts of the rules that a draft adds or changes. To save time, only each month's last commit is checked. */
export async function historyOfDraft({ gitDir, tip, before, after }: Comparison): Promise<RuleHistories> {
  const changes = touchedRules(before, after).filter(
    ({ change }) => change === "new" || change === "changed",
  );
  const policy = narrowed(after, changes);
  if (policy.rules.length === 0) return {};
  const mainline = await readMainline(gitDir, tip);
  const dates = mainline.map(({ committedTime }) => committedTime);
  const lastOfMonth = new Map(
    chartTimes(dates, Date.now()).map((time, seq) => [formatDay(time).slice(0, 7), mainline[seq]!]),
  );
  const months = [...lastOfMonth.keys()];
  const histories = policy.rules.map((): RuleHistories[string] => ({}));
  const blobs = new BlobReader(gitDir);
  const engine = new Engine(policy, { mayHaveFindings: prefilterOf(policy) });
  try {
    const diffs = readDiffs(gitDir, [...lastOfMonth.values()], 0, engine.rules.reads, {
      limit: new FileLimit(engine.rules.classify),
    });
    for await (const { diff, updates } of withContents(diffs, blobs)) {
      await engine.update(updates);
      histories.forEach((history, rule) => {
        let findings = 0;
        for (const { counts } of engine.tree.reports.values()) findings += counts.get(rule)?.violations ?? 0;
        history[months[diff.seq]!] = findings;
      });
    }
  } finally {
    blobs.close();
  }
  return Object.fromEntries(policy.rules.map(({ id }, rule) => [id, histories[rule]!]));
}
