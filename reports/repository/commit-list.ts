import { oneOf, oneValue, pageOf, type Paged, type Query } from "../model/parameters";
import { describeRange, readRange, type RangeDescription } from "../model/period";
import type { OpenRepository } from "./open";
import { readScope, type Scope } from "./scope";
import { FLOWS, NO_READING, trendOf, trendPoint, type Reading, type TrendPoint } from "./trend";

const PER_PAGE = 50;

/** The lowest rank comes first, and among equals the newest. */
const ORDERS = {
  newest: () => 0,
  oldest: (_: Reading, seq: number) => seq,
  setback: (reading: Reading) => reading.change ?? 0,
  gain: (reading: Reading) => -(reading.change ?? 0),
  introduced: (reading: Reading) => -reading.introduced,
  fixed: (reading: Reading) => -reading.fixed,
};

export interface CommitList extends Paged<TrendPoint & { tags: string[] }> {
  range: RangeDescription;
  scope: Scope;
}

/** Parameters: range, from, to, rule, package, subpackages, q (subject, sha or tag), only=findings, sort, page, perPage. */
export function commitList(repository: OpenRepository, query: Query): CommitList {
  const { ledger } = repository;
  const range = readRange(ledger, query);
  const scope = readScope(repository, query);
  const rankOf = ORDERS[oneOf(query, "sort", Object.keys(ORDERS) as (keyof typeof ORDERS)[]) ?? "newest"];
  const needsFindings = oneOf(query, "only", ["findings"]) !== undefined;
  const wanted = oneValue(query, "q")?.trim().toLowerCase();
  const tagged = new Set(
    ledger.tags.filter(({ name }) => name.toLowerCase() === wanted).map(({ seq }) => seq),
  );
  const trend = trendOf(ledger, scope);

  const ranked = ledger.commits
    .slice(range.span.from, range.span.to + 1)
    .reverse()
    .flatMap((commit) => {
      const { seq, sha, subject } = commit;
      const reading = trend.readings[seq] ?? NO_READING;
      if (needsFindings && FLOWS.every((flow) => reading[flow] === 0)) return [];
      if (wanted && !sha.startsWith(wanted) && !tagged.has(seq) && !subject.toLowerCase().includes(wanted))
        return [];
      return [{ commit, rank: rankOf(reading, seq) }];
    })
    .sort((a, b) => a.rank - b.rank);
  const page = pageOf(ranked, query, PER_PAGE);
  const items = page.items.map(({ commit }) => ({
    ...trendPoint(trend, commit),
    tags: ledger.tags.filter((tag) => tag.seq === commit.seq).map((tag) => tag.name),
  }));
  return { ...page, items, range: describeRange(range), scope };
}
