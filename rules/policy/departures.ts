import { isDeepStrictEqual } from "node:util";
import type { RuleState, RuleStates } from "./merge";
import { type ActiveRule, CUSTOM_PACK } from "./policy";

const listed = (words: readonly string[]): string => new Intl.ListFormat("en-GB").format(words);

function changesTo(before: RuleState, after: RuleState): string[] {
  const settings = ({ rule, scope }: RuleState): Record<string, unknown> => {
    const { options, pack, weight, due, severity, gate } = rule;
    const own = pack !== CUSTOM_PACK && (options as object);
    return { ...own, weight, due, severity, gate, ...scope, tests: scope.tests ? "on" : "off" };
  };
  const [was, is] = [settings(before), settings(after)];
  const shown = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  return Object.keys(is)
    .filter((key) => !isDeepStrictEqual(was[key], is[key]))
    .map((key) => {
      const instead =
        was[key] === undefined || isDeepStrictEqual(was[key], []) ? "" : ` instead of ${shown(was[key])}`;
      return `Sets ${key} of ${after.rule.id} to ${shown(is[key])}${instead}.`;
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
  for (const [id, state] of after) {
    const { rule, isOn } = state;
    const was = before.get(id);
    if (!isOn) {
      if (was?.isOn) turnedOff.push(rule);
    } else if (rule.local || !was) {
      const kind = was?.rule.pack === CUSTOM_PACK ? "custom" : was?.isOn && "built-in";
      changes.push(kind ? `Replaces the ${kind} rule ${id} with its own.` : `Adds its own rule ${id}.`);
    } else if (was.isOn) {
      changes.push(...changesTo(was, state));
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
