import type { Severity } from "./severity";

export const MEASURES = ["findings", "density", "score"] as const;

/** A figure to reach by a day, as a policy sets it. */
export interface Target {
  measure: (typeof MEASURES)[number];
  /** The most findings or density, or the least score. */
  goal: number;
  /** YYYY-MM-DD. */
  due: string;
  team?: string;
  repo?: string;
  rule?: string;
  severity?: Severity;
  /** Set by a repository's own policy, so it is about that repository alone. */
  local: boolean;
}

/** Names one of a repository's goals by what it counts, so that a later date or a laxer figure makes no new goal. */
export function goalKey(goal: Partial<Target>): string {
  const { measure, team, repo, local, rule, severity } = goal;
  return JSON.stringify([measure, team, Boolean(repo ?? local), rule, severity]);
}
