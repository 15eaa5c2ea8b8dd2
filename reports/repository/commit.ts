import { scoreBy } from "@/lib/score";
import { NotFound } from "@/lib/errors";
import { commitUrl } from "@/lib/forge-links";
import { shortSha } from "@/lib/format";
import { type Term, TERMS } from "@/prisma/store/history/formats";
import type { CommitRow } from "@/prisma/store/reports/histories";
import { countersAt, type Selection } from "@/reports/model/aggregator";
import type { CommitRef } from "@/reports/model/commit-ref";
import type { CountedRule } from "@/reports/model/counters";
import { commitLink, commitsLink } from "@/reports/model/links";
import { commitsStarting } from "@/reports/model/range";
import { type Counts, scoreChange } from "@/reports/model/score";
import type { Flows } from "@/reports/model/state";
import { tagsAt } from "./commit-list";
import { type OpenRepository, refAt } from "./open";
import { statesOf, trendPoint, type TrendPoint } from "./trend";

/** What a commit did under one rule. Every count is a change. */
export interface RuleEffect extends Counts, Flows {
  id: string;
  /** How far the score would have moved, in points, had only this rule's counts changed. */
  effect: number | null;
}

/** One commit, as far as the query's team and filter reach. */
export interface CommitReport {
  commit: TrendPoint & { seq: number; tags: string[]; url: string | null; isStartingPoint: boolean };
  previous: CommitRef | null;
  next: CommitRef | null;
  /** The worst effect first. */
  rules: RuleEffect[];
}

function knownCommit({ history, query, status: { name } }: OpenRepository, sha: string): CommitRow {
  const matches = commitsStarting(history, sha);
  if (matches[0] && matches.length === 1) return matches[0];
  const all = { label: `All commits of ${name}`, href: commitsLink(query) };
  if (matches.length === 0) {
    const hint =
      "Only the branch's first-parent commits are scored: for one that was merged, look for its merge.";
    throw new NotFound(`The history of ${name} has no commit "${sha}". ${hint}`, [all]);
  }
  const candidates = matches.map((match) => ({
    label: shortSha(match.sha),
    href: commitLink(query, match.sha),
  }));
  throw new NotFound(`Several commits of ${name} start with "${sha}".`, [...candidates, all]);
}

function effectsOf(selection: Selection, seq: number): RuleEffect[] {
  const { rules } = selection;
  const [before, after] = [countersAt(selection, seq - 1), countersAt(selection, seq)];
  const scoreBefore = before.state(rules).score;
  const effects = rules.map((changed) => {
    const countOf = (term: keyof Counts) => (rule: CountedRule) =>
      (rule === changed ? after : before).of(rule, term);
    const terms = TERMS.map((term) => [term, after.of(changed, term) - before.of(changed, term)]);
    const effect = scoreChange(scoreBefore, scoreBy(rules, countOf("checked"), countOf("violations")));
    return { id: changed.id, ...(Object.fromEntries(terms) as Record<Term, number>), effect };
  });
  return effects
    .filter((effect) => TERMS.some((term) => term !== "written" && effect[term] !== 0))
    .sort((a, b) => (a.effect ?? 0) - (b.effect ?? 0) || b.introduced - a.introduced);
}

/** `sha` may be shortened. */
export function commitReport(repository: OpenRepository, sha: string): CommitReport {
  const { history, status, selection } = repository;
  const commit = knownCommit(repository, sha);
  const { seq } = commit;
  return {
    commit: {
      ...trendPoint(repository, statesOf(repository), commit),
      seq,
      tags: tagsAt(history, seq),
      url: commitUrl(status.webUrl, commit.sha),
      isStartingPoint: seq === history.startSeq,
    },
    previous: refAt(repository, seq - 1),
    next: refAt(repository, seq + 1),
    rules: effectsOf(selection, seq),
  };
}
