import type { Coverage } from "@/lib/golangci-status";
import type { ConfigMeaning } from "./compare/golangci";
import type { CustomChecker } from "./custom/check";
import { describeDepartures } from "./departures";
import { filePatterns } from "./globs";
import { configDepartures, followedConfig, organisationConfig, type OwnConfig } from "./golangci/choice";
import { withJudgedLinters } from "./judged-linters";
import { readLayer } from "./layer";
import { unknownRule } from "./linter-names";
import { enforceLocks, lockedRules } from "./locks";
import { mergeRules, rulesNamed, type RuleStates } from "./merge";
import type { ActiveRule, Policy } from "./policy";
import { type LayerName, PolicyFault } from "./problems";
import { PACK_NAMES } from "./schema";
import { targetOf } from "./targets";
import { type WeakeningMode, weakeningMode } from "./weakening";
import { mergeTeams } from "./teams";
import type { PolicySource } from "./yaml-file";

export { PolicyError } from "./problems";

interface PolicySources {
  organisation?: PolicySource;
  repository?: PolicySource;
  golangci?: OwnConfig;
  /** Runs exactly these rules, packs or linters, on or not, with the policy's settings. */
  only?: readonly string[];
}

export interface LoadedPolicy extends Policy {
  /** What the repository asked for and did not get. These are among the departures too. */
  refusals: string[];
  /** The golangci-lint config that is followed. */
  golangci?: { owner: LayerName; coverage: Coverage };
  /** The golangci-lint config that the organisation's policy holds or names. */
  companyConfig?: ConfigMeaning;
  weakening: WeakeningMode;
}

function chosenRules(states: RuleStates, only: readonly string[] | undefined): ActiveRule[] {
  if (!only) return [...states.values()].filter(({ isOn }) => isOn).map(({ rule }) => rule);
  const known = [...states.keys(), ...PACK_NAMES];
  const unknown = only.filter((name) => !known.includes(name) && rulesNamed(name, states).length === 0);
  if (unknown.length > 0) throw new PolicyFault(unknown.map((id) => unknownRule(id, known)).join("\n"));
  const named = new Set(only.flatMap((name) => rulesNamed(name, states)));
  return [...states.values()].map(({ rule }) => rule).filter((rule) => named.has(rule));
}

/** Lays the repository's policy over the organisation's. A mistake in either throws a PolicyError. */
export async function loadPolicy(sources: PolicySources, checkCustom: CustomChecker): Promise<LoadedPolicy> {
  const lower = sources.organisation
    ? await readLayer(sources.organisation, "organisation", {}, checkCustom)
    : {};
  const upper = sources.repository
    ? await readLayer(sources.repository, "repository", lower, checkCustom)
    : {};

  const layers = [lower, upper] as const;
  const standard = await organisationConfig(lower, sources.organisation);
  const config = await followedConfig(layers, standard, sources.golangci);

  const organisation = mergeRules([lower], standard);
  const locked = lockedRules(lower, organisation);
  const { states, refusals } = enforceLocks(locked, organisation, mergeRules(layers, config));
  const chosen = chosenRules(states, sources.only);
  const on = [...chosen, ...chosenRules(states, undefined)];
  let rules = chosen.map((rule) => withJudgedLinters(rule, on, config));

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
  if (
    config?.owner === "repository" &&
    config.exclusions.rules.length > 0 &&
    rules.some(({ id }) => locked.has(id))
  ) {
    refusals.push(
      `The exclusions of its ${config.coverage.file} do not apply to the rules locked by the organisation.`,
    );
  }
  if (upper.lock?.some((name) => !lower.lock?.includes(name))) {
    refusals.push("Its `lock` is ignored: only the organisation's policy can lock rules.");
  }
  const [required, wished] = [lower.suppressions?.reason === "required", upper.suppressions?.reason];
  if (required && wished === "optional") {
    refusals.push("Its `suppressions` is ignored: the organisation requires a reason.");
  }
  const weakening = weakeningMode(sources.organisation && lower, upper);
  if (upper.weakening && upper.weakening !== weakening) {
    refusals.push(`Its \`weakening\` is ignored: a repository can only make "${weakening}" stricter.`);
  }

  const baseline =
    config === standard
      ? organisation
      : enforceLocks(locked, organisation, mergeRules([lower], config)).states;
  const departures = [...configDepartures(layers, config), ...describeDepartures(baseline, states, ownGlobs)];
  if (!required && wished === "required") departures.push("Requires a reason for each suppression.");
  const targets = layers.flatMap((layer) =>
    (layer.targets ?? []).map((target) => targetOf(target, layer === upper)),
  );
  const configs = [standard, config].flatMap((each) =>
    each ? [[each.owner, each.exclusions] as const] : [],
  );
  return {
    rules,
    exclude,
    teams: mergeTeams(layers),
    departures: [...departures, ...refusals],
    refusals,
    weakening,
    ...(standard && { companyConfig: standard.meaning }),
    ...((required || wished === "required") && { suppressions: { reason: "required" } }),
    ...(targets.length > 0 && { targets }),
    ...(configs.length > 0 && { exclusions: Object.fromEntries(configs) }),
    ...(config && { golangci: { owner: config.owner, coverage: config.coverage } }),
  };
}
