import type { CommitRow } from "../../prisma/store/reports/histories";
import { netWritten } from "../model/figures";
import { EVENT_KINDS } from "../model/finding-kinds";
import type { LoadedHistory } from "../model/history";
import { type Paged, pageOf } from "../model/parameters";
import { orderOf } from "../model/parse-query";
import { paramsOf } from "../model/query";
import { baselineOf } from "../model/range";
import { scoreChange } from "../model/score";
import { NO_STATE, type State } from "../model/state";
import type { OpenRepository } from "./open";
import { statesOf, trendPoint, type TrendPoint } from "./trend";

const PER_PAGE = 50;
const MOVERS = 5;

/** From the states around a commit. The lowest rank comes first, and among equals the newest. */
const ORDERS: Record<string, (before: State, after: State, seq: number) => number> = {
  newest: () => 0,
  oldest: (_before, _after, seq) => seq,
  added: (before, after) => netWritten(before) - netWritten(after),
  cleared: (before, after) => netWritten(after) - netWritten(before),
  setback: (before, after) => scoreChange(before.score, after.score) ?? 0,
  gain: (before, after) => -(scoreChange(before.score, after.score) ?? 0),
  introduced: (before, after) => before.introduced - after.introduced,
  fixed: (before, after) => before.fixed - after.fixed,
};

export const COMMIT_ORDERS = Object.keys(ORDERS);

export type CommitList = Paged<TrendPoint & { tags: string[] }>;

export function tagsAt({ tags }: LoadedHistory, seq: number): string[] {
  return tags.filter((tag) => tag.seq === seq).map(({ name }) => name);
}

/** The range's commits; under a filter of teams or places, those that changed such a file. */
export function commitList(repository: OpenRepository): CommitList {
  const { history, query, range } = repository;
  const rankOf = orderOf(query, ORDERS, "newest");
  const wanted = query.view.q?.toLowerCase();
  const tagged = new Set(
    history.tags.filter(({ name }) => name.toLowerCase() === wanted).map(({ seq }) => seq),
  );
  const matches = ({ seq, sha, subject, title }: CommitRow): boolean =>
    !wanted ||
    sha.startsWith(wanted) ||
    tagged.has(seq) ||
    `${subject}\n${title ?? ""}`.toLowerCase().includes(wanted);
  const states = statesOf(repository);
  const isOfSomeFiles = (query.subject.team ?? query.filter.file ?? paramsOf(query).package) !== undefined;
  const ranked: { commit: CommitRow; rank: number }[] = [];
  for (let seq = range.to; seq >= range.from; seq--) {
    const commit = history.commits[seq];
    const before = states[seq - 1] ?? NO_STATE;
    const after = states[seq] ?? NO_STATE;
    if (!commit || !matches(commit) || (isOfSomeFiles && after.commits === before.commits)) continue;
    if (query.view.only && !EVENT_KINDS.some((kind) => after[kind] > before[kind])) continue;
    ranked.push({ commit, rank: rankOf(before, after, seq) });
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
