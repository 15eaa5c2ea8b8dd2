import { CATALOGUE, PACKS } from "@/rules/catalogue";
import { frenyardPack } from "@/rules/packs/frenyard";
import { RELAXED_BY_FRENYARD } from "@/rules/packs/frenyard/relaxations";
import { customActiveRule } from "./custom/active";
import { filePatterns } from "./globs";
import type { GolangciConfig } from "./golangci/config";
import { isOff } from "./golangci/filter";
import { rulesOfLinter } from "./linter-names";
import { activeRule, type ActiveRule, CUSTOM_PACK } from "./policy";
import type { Layer, RuleSettings } from "./schema";
import { commonSettings } from "./settings-schema";

/** A rule with its settings, on or off: `--rules` can run one that is off. */
export interface RuleState {
  rule: ActiveRule;
  isOn: boolean;
  /** Where it applies, as the policy words it. */
  scope: { paths: string[]; exclude: string[]; tests: boolean };
}

export type RuleStates = Map<string, RuleState>;

function packsOf(layers: readonly Layer[]): string[] {
  const named = layers.findLast((layer) => layer.packs)?.packs;
  return named ?? PACKS.filter((pack) => pack.isDefault).map((pack) => pack.name);
}

/** Key by key, the upper layer winning. To give a rule settings is to turn it on. */
function settingsOf(id: string, layers: readonly Layer[], base: RuleSettings): RuleSettings {
  const isFrenyard = CATALOGUE.get(id)?.pack === frenyardPack.name;
  return layers.reduce((settings, layer) => {
    const own = layer.rules?.[id];
    return { ...settings, ...(isFrenyard && layer.frenyard), ...(own && { enabled: true, ...own }) };
  }, base);
}

function stateOf(base: ActiveRule, settings: RuleSettings): RuleState {
  const { enabled = true, weight = 1, severity = base.severity, gate = base.gate, due } = settings;
  const { paths = [], exclude = [], tests = true } = settings;
  const patterns = (globs: string[]): string[] => globs.flatMap((glob) => filePatterns(glob.trim()));
  const excluded = patterns(tests ? exclude : [...exclude, "*_test.go"]);
  const rule: ActiveRule = {
    ...base,
    weight,
    severity,
    gate,
    ...(due && { due }),
    ...(paths.length > 0 && { paths: patterns(paths) }),
    ...(excluded.length > 0 && { exclude: excluded }),
  };
  return { rule, isOn: enabled, scope: { paths, exclude, tests } };
}

function optionsIn(settings: RuleSettings): Record<string, unknown> {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !(key in commonSettings)));
}

/** The rules that a name stands for: a rule, or else a pack, or else a linter or one of its checks. */
export function rulesNamed(name: string, states: RuleStates): ActiveRule[] {
  const all = [...states.values()].map(({ rule }) => rule);
  const own = states.get(name)?.rule;
  if (own) return [own];
  const inPack = all.filter(({ pack }) => pack === name);
  const ofLinter = inPack.length > 0 ? [] : rulesOfLinter(name);
  return [...inPack, ...all.filter(({ id }) => ofLinter.includes(id))];
}

/** A config outranks the packs, and `rules` outranks both: a rule that it switches on is not filtered. */
function builtInState(
  id: string,
  layers: readonly Layer[],
  base: RuleSettings,
  config?: GolangciConfig,
): RuleState {
  const stance = config?.stances[id];
  const golangci = stance && { owner: config.owner, peers: stance.peers, isInPack: base.enabled === true };
  const isOn = golangci ? !isOff(CATALOGUE.get(id)!.rule.peers ?? [], golangci) : base.enabled;
  const settings = settingsOf(id, layers, { ...base, ...stance?.options, enabled: isOn });
  const isSwitchedOn = layers.findLast((layer) => layer.rules?.[id]?.enabled !== undefined)?.rules?.[id]
    ?.enabled;
  const isFiltered = golangci && isOn && !isSwitchedOn;
  return stateOf({ ...activeRule(id, optionsIn(settings)), ...(isFiltered && { golangci }) }, settings);
}

/** Every rule under the organisation's layer and, if given, the repository's over it. No locks yet. */
export function mergeRules(
  layers: readonly [Layer] | readonly [Layer, Layer],
  config?: GolangciConfig,
): RuleStates {
  const packs = packsOf(layers);
  const relaxed = packs.includes(frenyardPack.name) ? RELAXED_BY_FRENYARD : {};
  const states: RuleStates = new Map();
  for (const [id, { rule, pack }] of CATALOGUE) {
    const base = { enabled: packs.includes(pack) && !rule.optIn, ...relaxed[id] };
    states.set(id, builtInState(id, layers, base, config));
  }
  layers.forEach((layer, level) => {
    for (const definition of layer.custom ?? []) {
      const settings = settingsOf(definition.id, layers.slice(level), definition);
      // It may take the id of a built-in rule, but not its place in the order.
      if (states.get(definition.id)?.rule.pack !== CUSTOM_PACK) states.delete(definition.id);
      states.set(definition.id, stateOf(customActiveRule(definition, level > 0), settings));
    }
  });
  return states;
}
