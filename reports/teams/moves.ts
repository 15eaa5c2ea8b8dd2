import { groupsOf, sumOf } from "@/lib/lists";
import { bySeverity, type Severity } from "@/lib/severity";
import { netWritten } from "@/reports/model/figures";
import { packageOf } from "@/reports/model/timeline";
import type { Edit, Effect, ReportedCommit } from "./activity";

export type CommitEffect = ReportedCommit & Effect;

interface Move extends Effect {
  repository: string;
  /** The gravest among its rules'. */
  severity: Severity;
  /** Those that pushed it most in its direction, and how many did. */
  commits: CommitEffect[];
  commitCount: number;
}

export type RuleMove = Move & { rule: string; summary: string };
export type PackageMove = Move & { package: string; rules: string[] };

/** The largest moves each way: bugs first, and then by findings. */
export interface Moves<Item> {
  regressions: Item[];
  wins: Item[];
}

const MOST_MOVES = 5;
const MOST_COMMITS = 3;
/** Far below what any page shows; what cancels out leaves less. */
const NO_POINTS = 1e-9;

function effectOf(edits: readonly Edit[]): Effect {
  const total = (field: keyof Effect): number => sumOf(edits, (edit) => edit[field]);
  const points = Math.abs(total("points")) < NO_POINTS ? 0 : total("points");
  return {
    introduced: total("introduced"),
    unsilenced: total("unsilenced"),
    fixed: total("fixed"),
    removed: total("removed"),
    points,
  };
}

/** Those that added findings (1) or cleared them (−1), the furthest first. */
function ranked<Item extends Effect>(items: readonly Item[], direction: number): Item[] {
  return items
    .filter((item) => Math.sign(netWritten(item)) === direction)
    .sort((a, b) => direction * (netWritten(b) - netWritten(a)));
}

export function commitsBehind(edits: readonly Edit[], direction: number): CommitEffect[] {
  return ranked(
    groupsOf(edits, ({ commit }) => commit).map((own) => ({ ...own[0].commit, ...effectOf(own) })),
    direction,
  );
}

function movesBy<Label>(
  edits: readonly Edit[],
  keyOf: (edit: Edit) => string,
  labelOf: (edits: [Edit, ...Edit[]]) => Label,
): Moves<Move & Label> {
  const moves = groupsOf(edits, (edit) => `${edit.commit.repository} ${keyOf(edit)}`).map((group) => {
    const effect = effectOf(group);
    const direction = Math.sign(netWritten(effect));
    const commits = commitsBehind(group, direction);
    const [gravest] = ranked(
      groupsOf(group, ({ rule }) => rule).map((own) => ({ ...own[0].rule, ...effectOf(own) })),
      direction,
    ).sort(bySeverity);
    return {
      ...labelOf(group),
      repository: group[0].commit.repository,
      severity: gravest?.severity ?? "style",
      ...effect,
      commits: commits.slice(0, MOST_COMMITS),
      commitCount: commits.length,
    };
  });
  const top = (direction: number): (Move & Label)[] =>
    ranked(moves, direction)
      .sort((a, b) => Number(b.severity === "bug") - Number(a.severity === "bug"))
      .slice(0, MOST_MOVES);
  return { regressions: top(1), wins: top(-1) };
}

export function ruleMoves(edits: readonly Edit[]): Moves<RuleMove> {
  return movesBy(
    edits,
    ({ rule }) => rule.id,
    ([{ rule }]) => ({ rule: rule.id, summary: rule.summary }),
  );
}

export function packageMoves(edits: readonly Edit[]): Moves<PackageMove> {
  return movesBy(
    edits,
    ({ path }) => packageOf(path),
    (own) => ({ package: packageOf(own[0].path), rules: [...new Set(own.map(({ rule }) => rule.id))] }),
  );
}
