import { hasWords } from "@/lib/text";
import type { CommitRow } from "@/prisma/store/reports/histories";
import { type Figures, netWritten } from "@/reports/model/figures";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import type { LoadedHistory } from "@/reports/model/history";
import { type Paged, pageOf } from "@/reports/model/parameters";
import { orderOf } from "@/reports/model/parse-query";
import { paramsOf } from "@/reports/model/query";
import { baselineOf } from "@/reports/model/range";
import { NO_STATE } from "@/reports/model/state";
import type { OpenRepository } from "./open";
import { statesOf, stepAt, trendPoint, type TrendPoint } from "./trend";

const PER_PAGE = 50;
const MOVERS = 5;

/** The lowest rank comes first, and among equals the newest. A step is worked out only if it is asked for. */
const ORDERS: Record<string, (seq: number, stepOf: (seq: number) => Figures) => number> = {
  newest: () => 0,
  oldest: (seq) => seq,
  added: (seq, stepOf) => -netWritten(stepOf(seq)),
  cleared: (seq, stepOf) => netWritten(stepOf(seq)),
  setback: (seq, stepOf) => stepOf(seq).change ?? 0,
  gain: (seq, stepOf) => -(stepOf(seq).change ?? 0),
  introduced: (seq, stepOf) => -stepOf(seq).introduced,
  fixed: (seq, stepOf) => -stepOf(seq).fixed,
};

export const COMMIT_ORDERS = Object.keys(ORDERS);

export type CommitList = Paged<TrendPoint & { tags: string[] }>;

export function tagsAt({ tags }: LoadedHistory, seq: number): string[] {
  return tags.filter((tag) => tag.seq === seq).map(({ name }) => name);
}

/** Each word must be in the commit's subject or title, or be the start of its sha or of one of its tags. */
function commitSearch({ tags }: LoadedHistory, search = ""): (commit: CommitRow) => boolean {
  const tests = (search.toLowerCase().match(/\S+/g) ?? []).map((word) => {
    // A tag such as api/v1.2.0 is also found by v1.2 and by 1.2.
    const starts = (name: string): boolean =>
      [name, name.replace(/^.*\//, ""), name.replace(/^(.*\/)?v/, "")].some((form) => form.startsWith(word));
    const tagged = new Set(tags.filter(({ name }) => starts(name.toLowerCase())).map(({ seq }) => seq));
    return ({ seq, sha, subject, title }: CommitRow): boolean =>
      sha.startsWith(word) || tagged.has(seq) || hasWords(`${subject} ${title ?? ""}`, word);
  });
  return (commit) => tests.every((test) => test(commit));
}

/** The range's commits; under a filter of teams or places, those that changed such a file. */
export function commitList(repository: OpenRepository): CommitList {
  const { history, query, range } = repository;
  const rankOf = orderOf(query, ORDERS, "newest");
  const matches = commitSearch(history, query.view.q);
  const states = statesOf(repository);
  const stepOf = (seq: number): Figures => stepAt(states, seq);
  const isOfSomeFiles = (query.subject.team ?? query.filter.file ?? paramsOf(query).package) !== undefined;
  const hasEvents = (step: Figures): boolean =>
    step.moved !== 0 || EVENT_KINDS.some((kind) => step[kind] > 0);
  const ranked: { commit: CommitRow; rank: number }[] = [];
  for (const commit of history.commits.slice(range.from, range.to + 1).reverse()) {
    const { seq } = commit;
    if (!matches(commit) || (isOfSomeFiles && stepOf(seq).commits === 0)) continue;
    if (!query.view.only || hasEvents(stepOf(seq))) ranked.push({ commit, rank: rankOf(seq, stepOf) });
  }
  ranked.sort((a, b) => a.rank - b.rank);
  const page = pageOf(ranked, query.view, PER_PAGE);
  const items = page.items.map(({ commit }) =>
    Object.assign(trendPoint(repository, states, commit), { tags: tagsAt(history, commit.seq) }),
  );
  return { ...page, items };
}

export interface Movers {
  setbacks: TrendPoint[];
  gains: TrendPoint[];
}

/** The commits that added and cleared most findings. By score, a young repository's first commits would win. */
export function moversOf(repository: OpenRepository): Movers {
  const { history, range } = repository;
  const states = statesOf(repository);
  const moves = history.commits.slice(baselineOf(history, range) + 1, range.to + 1).map((commit) => ({
    commit,
    net: netWritten(states[commit.seq] ?? NO_STATE) - netWritten(states[commit.seq - 1] ?? NO_STATE),
  }));
  const top = (direction: number): TrendPoint[] =>
    moves
      .filter(({ net }) => Math.sign(net) === direction)
      .sort((a, b) => direction * (b.net - a.net) || b.commit.seq - a.commit.seq)
      .slice(0, MOVERS)
      .map(({ commit }) => trendPoint(repository, states, commit));
  return { setbacks: top(1), gains: top(-1) };
}
