import type { QueryChecker } from "./custom/check";
import { describeDepartures } from "./departures";
import { filePatterns } from "./globs";
import { readLayer } from "./layer";
import { enforceLocks } from "./locks";
import { mergeRules, rulesNamed, type RuleStates } from "./merge";
import type { ActiveRule, Policy } from "./policy";
import { PolicyFault } from "./problems";
import { type Layer, PACK_NAMES, unknownRule } from "./schema";
import { targetOf } from "./targets";
import type { PolicySource } from "./yaml-file";

export { PolicyError } from "./problems";

interface PolicySources {
  organisation?: PolicySource;
  repository?: PolicySource;
  /** Runs exactly these rules or packs, on or not, with the policy's settings. */
  only?: readonly string[];
}

export interface LoadedPolicy extends Policy {
  /** What the repository asked for and did not get. These are among the departures too. */
  refusals: string[];
}

function chosenRules(states: RuleStates, only: readonly string[] | undefined): ActiveRule[] {
  if (!only) return [...states.values()].filter(({ isOn }) => isOn).map(({ rule }) => rule);
  const known = [...states.keys(), ...PACK_NAMES];
  const unknown = only.filter((name) => !known.includes(name));
  if (unknown.length > 0) throw new PolicyFault(unknown.map((id) => unknownRule(id, known)).join("\n"));
  return rulesNamed(only, states);
}

function teamsOf(layers: readonly Layer[]): Policy["teams"] {
  const entries = layers.flatMap((layer) => Object.entries(layer.teams ?? {}));
  return Object.fromEntries(entries.map(([team, globs]) => [team, globs.flatMap(filePatterns)]));
}

/** Lays the repository's policy over the organisation's. A mistake in either throws a PolicyError. */
export async function loadPolicy(sources: PolicySources, checkQuery: QueryChecker): Promise<LoadedPolicy> {
  const lower = sources.organisation
    ? await readLayer(sources.organisation, "organisation", {}, checkQuery)
    : {};
  const upper = sources.repository
    ? await readLayer(sources.repository, "repository", lower, checkQuery)
    : {};

  const organisation = mergeRules([lower]);
  const locked = new Set(rulesNamed(lower.lock ?? [], organisation).map(({ id }) => id));
  const { states, refusals } = enforceLocks(locked, organisation, mergeRules([lower, upper]));
  let rules = chosenRules(states, sources.only);

  const exclude = (lower.exclude ?? []).flatMap(filePatterns);
  const ownGlobs = (upper.exclude ?? []).filter((glob) => !lower.exclude?.includes(glob));
  const ownExclude = ownGlobs.flatMap(filePatterns);
  if (ownExclude.length > 0 && rules.some(({ id }) => locked.has(id))) {
    rules = rules.map((rule) =>
      locked.has(rule.id) ? rule : { ...rule, exclude: [...(rule.exclude ?? []), ...ownExclude] },
    );
    refusals.push("Its excludes do not apply to the rules locked by the organisation.");
  } else {
    exclude.push(...ownExclude);
  }
  if (upper.lock?.some((name) => !lower.lock?.includes(name))) {
    refusals.push("Its `lock` is ignored: only the organisation's policy can lock rules.");
  }
  const [required, wished] = [lower.suppressions?.reason === "required", upper.suppressions?.reason];
  if (required && wished === "optional") {
    refusals.push("Its `suppressions` is ignored: the organisation requires a reason.");
  }

  const departures = describeDepartures(organisation, states, ownGlobs);
  if (!required && wished === "required") departures.push("Requires a reason for each suppression.");
  const targets = [lower, upper].flatMap((layer) =>
    (layer.targets ?? []).map((target) => targetOf(target, layer === upper)),
  );
  return {
    rules,
    exclude,
    teams: teamsOf([lower, upper]),
    departures: [...departures, ...refusals],
    refusals,
    ...((required || wished === "required") && { suppressions: { reason: "required" } }),
    ...(targets.length > 0 && { targets }),
  };
}
