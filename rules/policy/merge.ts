import { CATALOGUE, PACKS } from "../catalogue";
import { frenyardPack } from "../packs/frenyard";
import { RELAXED_BY_FRENYARD } from "../packs/frenyard/relaxations";
import type { CustomOptions } from "./custom/rule";
import type { CustomDefinition } from "./custom/schema";
import { CUSTOM_PACK, activeRule, type ActiveRule } from "./policy";
import type { Layer, RuleSettings } from "./schema";

/** A rule with its settings, on or off: `--rules` can run one that is off. */
interface RuleState {
  rule: ActiveRule;
  isOn: boolean;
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

function stateOf(rule: ActiveRule, { enabled = true, weight = 1, due }: RuleSettings): RuleState {
  return { rule: { ...rule, weight, ...(due && { due }) }, isOn: enabled };
}

function optionsIn(settings: RuleSettings): Record<string, unknown> {
  const entries = Object.entries(settings);
  return Object.fromEntries(entries.filter(([key]) => !["enabled", "weight", "due"].includes(key)));
}

function customActiveRule(definition: CustomDefinition, local: boolean): ActiveRule {
  const { id, avoid, prefer, tests = true } = definition;
  const summary =
    definition.summary ?? `Avoid ${Object.values(avoid).flat().join(", ").replace(/\s+/g, " ")}.`;
  const options: CustomOptions = {
    advice: definition.advice ?? summary,
    avoid,
    ...(prefer && { prefer }),
    tests,
  };
  return {
    id,
    pack: CUSTOM_PACK,
    summary,
    options,
    weight: 1,
    severity: "design",
    gate: "fail",
    countOnly: !prefer,
    local,
  };
}

/** Every rule under the organisation's layer and, if given, the repository's over it. No locks yet. */
export function mergeRules(layers: readonly [Layer] | readonly [Layer, Layer]): RuleStates {
  const packs = packsOf(layers);
  const relaxed = packs.includes(frenyardPack.name) ? RELAXED_BY_FRENYARD : {};
  const states: RuleStates = new Map();
  for (const [id, { rule, pack }] of CATALOGUE) {
    const settings = settingsOf(id, layers, { enabled: packs.includes(pack) && !rule.optIn, ...relaxed[id] });
    states.set(id, stateOf(activeRule(id, optionsIn(settings)), settings));
  }
  layers.forEach((layer, level) => {
    for (const definition of layer.custom ?? []) {
      const settings = settingsOf(definition.id, layers.slice(level), definition);
      states.set(definition.id, stateOf(customActiveRule(definition, level > 0), settings));
    }
  });
  return states;
}
