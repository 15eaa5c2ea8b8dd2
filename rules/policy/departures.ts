import { isDeepStrictEqual } from "node:util";
import { CUSTOM_PACK, type ActiveRule } from "./policy";
import type { RuleStates } from "./merge";

const listed = (words: readonly string[]): string => new Intl.ListFormat("en-GB").format(words);

function changesTo(before: ActiveRule, after: ActiveRule): string[] {
  const settings = ({ options, pack, weight, due }: ActiveRule): Record<string, unknown> => ({
    ...(pack !== CUSTOM_PACK && (options as object)),
    weight,
    due,
  });
  const [was, is] = [settings(before), settings(after)];
  const shown = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  return Object.keys(is)
    .filter((key) => !isDeepStrictEqual(was[key], is[key]))
    .map((key) => {
      const instead = was[key] === undefined ? "" : ` instead of ${shown(was[key])}`;
      return `Sets ${key} of ${after.id} to ${shown(is[key])}${instead}.`;
    });
}

/** The rules by name or, where they are all that a pack had on, the pack. */
function switched(verb: string, rules: readonly ActiveRule[], among: RuleStates): string[] {
  const isWhole = (pack: string): boolean =>
    pack !== CUSTOM_PACK &&
    [...among.values()].every(
      ({ rule, isOn }) => !isOn || rule.pack !== pack || rules.some(({ id }) => id === rule.id),
    ) &&
    rules.filter((rule) => rule.pack === pack).length > 1;
  const names = new Set(rules.map(({ id, pack }) => (isWhole(pack) ? `the ${pack} pack` : id)));
  return names.size > 0 ? [`${verb} ${listed([...names])}.`] : [];
}

/** Sentences on how a repository's rules and excludes differ from the organisation's. */
export function describeDepartures(before: RuleStates, after: RuleStates, excludes: string[]): string[] {
  const turnedOff: ActiveRule[] = [];
  const turnedOn: ActiveRule[] = [];
  const changes: string[] = [];
  for (const [id, { rule, isOn }] of after) {
    const was = before.get(id);
    if (!isOn) {
      if (was?.isOn) turnedOff.push(rule);
    } else if (rule.local || !was) {
      changes.push(was ? `Replaces the custom rule ${id} with its own.` : `Adds its own rule ${id}.`);
    } else if (was.isOn) {
      changes.push(...changesTo(was.rule, rule));
    } else {
      turnedOn.push(rule);
      if (rule.weight !== was.rule.weight) changes.push(`Gives ${id} the weight ${rule.weight}.`);
    }
  }
  return [
    ...switched("Turns off", turnedOff, before),
    ...switched("Turns on", turnedOn, after),
    ...changes,
    ...(excludes.length > 0 ? [`Excludes ${listed(excludes)}.`] : []),
  ];
}
