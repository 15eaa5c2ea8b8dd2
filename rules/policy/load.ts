import { describeDepartures } from "./departures";
import { filePatterns } from "./globs";
import { type QueryChecker, readLayer } from "./layer";
import { enforceLocks, lockedIds } from "./locks";
import { mergeRules, type RuleStates } from "./merge";
import type { ActiveRule, Policy } from "./policy";
import { PolicyFault } from "./problems";
import { type Layer, PACK_NAMES, unknownRule } from "./schema";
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
  const all = [...states.values()];
  if (!only) return all.filter(({ isOn }) => isOn).map(({ rule }) => rule);
  const known = [...states.keys(), ...PACK_NAMES];
  const unknown = only.filter((name) => !known.includes(name));
  if (unknown.length > 0) throw new PolicyFault(unknown.map((id) => unknownRule(id, known)).join("\n"));
  return all.map(({ rule }) => rule).filter(({ id, pack }) => only.includes(id) || only.includes(pack));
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
  const locked = lockedIds(lower.lock ?? [], organisation);
  const { states, refusals } = enforceLocks(locked, organisation, mergeRules([lower, upper]));
  let rules = chosenRules(states, sources.only);

  const exclude = (lower.exclude ?? []).flatMap(filePatterns);
  const ownGlobs = (upper.exclude ?? []).filter((glob) => !lower.exclude?.includes(glob));
  const ownExclude = ownGlobs.flatMap(filePatterns);
  if (ownExclude.length > 0 && rules.some(({ id }) => locked.has(id))) {
    rules = rules.map((rule) => (locked.has(rule.id) ? rule : { ...rule, exclude: ownExclude }));
    refusals.push("Its excludes do not apply to the rules locked by the organisation.");
  } else {
    exclude.push(...ownExclude);
  }
  if (upper.lock?.some((name) => !lower.lock?.includes(name))) {
    refusals.push("Its `lock` is ignored: only the organisation's policy can lock rules.");
  }

  const departures = [...describeDepartures(organisation, states, ownGlobs), ...refusals];
  return { rules, exclude, teams: teamsOf([lower, upper]), departures, refusals };
}
