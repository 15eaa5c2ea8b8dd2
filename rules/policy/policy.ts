import type { Severity } from "@/lib/severity";
import type { Target } from "@/lib/targets";
import type { PolicyTeams } from "@/lib/teams";
import { CATALOGUE } from "@/rules/catalogue";
import type { Rule } from "@/rules/rule";
import { type CustomOptions, customRule } from "./custom/rule";
import type { Exclusions, CheckStates } from "./golangci/filter";
import type { LayerName } from "./problems";

export { PolicyFault } from "./problems";

export const POLICY_FILE = ".idiometer.yaml";
export const CUSTOM_PACK = "custom";

/** A rule that a policy turns on. Plain JSON, so that it can cross to a thread. */
export interface ActiveRule {
  id: string;
  /** A pack's name, or "custom". */
  pack: string;
  summary: string;
  /** The page that explains a custom rule. */
  link?: string;
  /** With the defaults filled in; for a custom rule, its definition. */
  options: unknown;
  weight: number;
  severity: Severity;
  /** What a finding does to `check`: fail it, only show, or neither. */
  gate: "fail" | "warn" | "off";
  countOnly: boolean;
  /** Defined by the repository's own policy. */
  local: boolean;
  due?: string;
  /** Globs of the only paths that it covers. */
  paths?: string[];
  /** Globs of paths that are out of scope for this rule alone. */
  exclude?: string[];
  /** Given if a golangci-lint config decides which of its findings count. */
  golangci?: CheckStates & { owner: LayerName };
}

/** The layers of a policy, merged. */
export interface Policy {
  rules: ActiveRule[];
  exclude: string[];
  /** Team name to the globs that it owns. */
  teams: PolicyTeams;
  /** Sentences on where the repository's layer departs from the organisation's. */
  departures: string[];
  suppressions?: { reason: "required" | "optional" };
  targets?: Target[];
  /** Those of each golangci-lint config: a locked rule keeps to the organisation's. */
  exclusions?: Partial<Record<LayerName, Exclusions>>;
}

/** All of a policy that one rule's counts depend on, besides `sharedInputs`. */
export function ruleInputs({ options, paths, exclude, golangci }: ActiveRule): unknown {
  return { options, paths, exclude, golangci };
}

/** All of a policy that every rule's counts depend on. */
export function sharedInputs({ exclude, suppressions, exclusions }: Policy): unknown {
  return { exclude, exclusions, needsReason: suppressions?.reason === "required" };
}

export function activeRule(id: string, options: unknown = {}): ActiveRule {
  const entry = CATALOGUE.get(id);
  if (!entry) throw new Error(`There is no rule "${id}".`);
  return {
    id,
    pack: entry.pack,
    summary: entry.rule.docs.summary,
    options: entry.rule.options?.parse(options) ?? {},
    weight: 1,
    severity: entry.rule.severity ?? "style",
    gate: "fail",
    countOnly: entry.rule.countOnly ?? false,
    local: false,
  };
}

export function defaultPolicy(): Policy {
  const ids = [...CATALOGUE].filter(([, entry]) => entry.isDefault).map(([id]) => id);
  return { rules: ids.map((id) => activeRule(id)), exclude: [], teams: {}, departures: [] };
}

/** The code behind an active rule. */
export function ruleOf(active: ActiveRule): Rule {
  if (active.pack === CUSTOM_PACK) return customRule(active.id, active.options as CustomOptions);
  const entry = CATALOGUE.get(active.id);
  if (!entry) throw new Error(`There is no rule "${active.id}".`);
  return entry.rule;
}
