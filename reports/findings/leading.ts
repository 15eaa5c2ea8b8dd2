// Leaves out the repositories that cannot be on a page, so that the database need not sort their findings.

import { SEVERITIES } from "@/lib/severity";
import { compareText } from "@/lib/text";
import type { FindingGroup, NamedOrder } from "@/prisma/store/reports/findings";
import { narrowedTo, type PartSearch, type SearchedPart } from "./search";

/** How the first finding of a group sorts, as in the store's `orderBy`. The lowest comes first. */
function ranksOf(group: FindingGroup, { part, rules }: SearchedPart, order: NamedOrder): number[] {
  const { rule, isTest, oldest, newest } = group;
  const { times } = part.rollup;
  if (order === "path" || order === "rule") return [];
  if (order === "oldest") return [times[oldest]!, oldest];
  if (order === "newest") return [-times[newest]!, -newest];
  const { severity } = rules.find(({ id }) => id === rule)!;
  return [isTest, SEVERITIES.indexOf(severity), -times[newest]!, -newest];
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at]! - b[at]!;
  return 0;
}

/**
 * A search whose first `count` findings are those of the given one. They lie in the `count` groups that
 * start first, since each of those has a finding before all of any later group.
 */
export function narrowToFirstParts(
  search: PartSearch,
  groups: readonly FindingGroup[],
  order: NamedOrder,
  count: number,
): PartSearch {
  if (search.parts.length <= count) return search;
  const leaders = groups
    .map((group) => ({ group, ranks: ranksOf(group, search.parts[group.sourceIndex]!, order) }))
    .sort(
      (a, b) =>
        compareRanks(a.ranks, b.ranks) ||
        (order === "rule" ? compareText(a.group.rule, b.group.rule) : 0) ||
        a.group.sourceIndex - b.group.sourceIndex,
    )
    .slice(0, count);
  const sourceIndexes = [...new Set(leaders.map(({ group }) => group.sourceIndex))];
  return narrowedTo(
    search,
    sourceIndexes.sort((a, b) => a - b),
  );
}
