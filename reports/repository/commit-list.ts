import type { CommitRow, Span } from "../../prisma/store/reports/histories";
import { refOf } from "../model/commit-ref";
import { type Figures, netWritten } from "../model/figures";
import { EVENT_KINDS } from "../model/finding-kinds";
import type { LoadedHistory } from "../model/history";
import { type Paged, pageOf } from "../model/parameters";
import { orderOf } from "../model/parse-query";
import { paramsOf } from "../model/query";
import { baselineOf } from "../model/range";
import { NO_STATE } from "../model/state";
import type { OpenRepository } from "./open";
import { statesOf, stepAt, trendPoint, type TrendPoint } from "./trend";

const PER_PAGE = 50;
const MOVERS = 5;

/** The lowest rank comes first, and among equals the newest. */
const ORDERS: Record<string, (step: Figures, seq: number) => number> = {
  newest: () => 0,
  oldest: (_, seq) => seq,
  added: (step) => -netWritten(step),
  cleared: (step) => netWritten(step),
  setback: ({ change }) => change ?? 0,
  gain: ({ change }) => -(change ?? 0),
  introduced: ({ introduced }) => -introduced,
  fixed: ({ fixed }) => -fixed,
};

export const COMMIT_ORDERS = Object.keys(ORDERS);

export type CommitList = Paged<TrendPoint & { tags: string[] }>;

export function tagsAt({ tags }: LoadedHistory, seq: number): string[] {
  return tags.filter((tag) => tag.seq === seq).map(({ name }) => name);
}

/** The range's commits, newest first; under a filter of teams or places, those that changed such a file. */
function stepsIn(repository: OpenRepository, { from, to }: Span): { commit: CommitRow; step: Figures }[] {
  const { history, query } = repository;
  const states = statesOf(repository);
  const isOfSomeFiles = (query.subject.team ?? query.filter.file ?? paramsOf(query).package) !== undefined;
  const steps = history.commits
    .slice(from, to + 1)
    .map((commit) => ({ commit, step: stepAt(states, commit.seq) }));
  return steps.filter(({ step }) => step.commits > 0 || !isOfSomeFiles).reverse();
}

export function commitList(repository: OpenRepository): CommitList {
  const { history, query, range, status } = repository;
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
  const ranked = stepsIn(repository, range)
    .filter(
      ({ commit, step }) =>
        matches(commit) && (!query.view.only || EVENT_KINDS.some((kind) => step[kind] > 0)),
    )
    .sort((a, b) => rankOf(a.step, a.commit.seq) - rankOf(b.step, b.commit.seq));
  const page = pageOf(ranked, query.view, PER_PAGE);
  const items = page.items.map(({ commit, step }) => ({
    ...refOf(commit, status.webUrl),
    ...step,
    tags: tagsAt(history, commit.seq),
  }));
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
