import { CATALOGUE } from "../catalogue";
import type { Rule } from "../rule";

/** A rule that a policy turns on. Plain JSON, so that it can cross to a thread. */
export interface ActiveRule {
  id: string;
  /** A pack's name, or "custom". */
  pack: string;
  summary: string;
  /** With the defaults filled in; for a custom rule, its definition. Results depend on nothing else. */
  options: unknown;
  weight: number;
  countOnly: boolean;
  /** Defined by the repository's own policy. */
  local: boolean;
  due?: string;
}

/** The layers of a policy, merged. */
export interface Policy {
  rules: ActiveRule[];
  exclude: string[];
  /** Team name to the globs that it owns. */
  teams: Record<string, string[]>;
  /** Sentences on where the repository's layer departs from the organisation's. */
  departures: string[];
}

/** A policy that proves faulty only as it runs, such as a pattern that never finishes. */
export class PolicyFault extends Error {}

export function activeRule(id: string, options: unknown = {}): ActiveRule {
  const entry = CATALOGUE.get(id);
  if (!entry) throw new Error(`There is no rule "${id}".`);
  return {
    id,
    pack: entry.pack,
    summary: entry.rule.docs.summary,
    options: entry.rule.options?.parse(options) ?? {},
    weight: 1,
    countOnly: false,
    local: false,
  };
}

export function defaultPolicy(): Policy {
  const ids = [...CATALOGUE].filter(([, entry]) => entry.isDefault).map(([id]) => id);
  return { rules: ids.map((id) => activeRule(id)), exclude: [], teams: {}, departures: [] };
}

/** The code behind an active rule. */
export function ruleOf(active: ActiveRule): Rule {
  const entry = CATALOGUE.get(active.id);
  if (!entry) throw new Error(`There is no rule "${active.id}".`);
  return entry.rule;
}
