/** Compares settings by their declared types, which say the default and which way is stricter. */
import { isDeepStrictEqual } from "node:util";
import { compareText } from "@/lib/text";
import { isMapping } from "@/rules/policy/conform";
import type { SettingType, SettingTypes } from "@/rules/policy/golangci/setting-types";
import { convertSetting } from "@/rules/policy/golangci/settings";
import { type Difference, listed, quoted, without } from "./difference";

/** Whose settings they are. */
export interface Owner {
  /** Goes before a key, as in "lll's ". */
  prefix: string;
  linters: string[];
}

/** Keys that only explain an entry to its reader. */
const PROSE = ["desc", "msg", "reason", "recommendations", "message"];

/** A value as text that does not depend on the order of its keys. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (!isMapping(value)) return String(value);
  const keys = without(Object.keys(value), PROSE).sort(compareText);
  return `{${keys.map((key) => `${key}: ${textOf(value[key])}`).join(", ")}}`;
}

function valuesAt(value: unknown, [step, ...rest]: readonly string[]): unknown[] {
  if (step === undefined) return value === undefined ? [] : [value];
  if (Array.isArray(value)) return value.flatMap((entry) => valuesAt(entry, [step, ...rest]));
  if (!isMapping(value)) return [];
  const keys = Object.keys(value).filter((key) => step === "*" || key === step);
  return keys.map((key) => value[key]).flatMap((inner) => valuesAt(inner, rest));
}

/** What a setting comes to, with its default filled in. A list is a sorted set of texts. */
function valueOf(settings: unknown, key: string, type: SettingType): unknown {
  const values = valuesAt(settings, key.split(".")).map((value) => convertSetting(value, type));
  if (type.kind !== "list") return (values.at(-1) === "" ? undefined : values.at(-1)) ?? type.usual;
  const entries = values.flat().length > 0 ? values.flat() : [type.usual ?? []].flat();
  return [...new Set(entries.map(textOf))].sort(compareText);
}

type Wording = [weakens: boolean, text: string, state: string, clue?: string];

function compareLists(name: string, before: string[], after: string[], type: SettingType): Wording[] {
  const { more, prefix = "", emptyAllowsAll } = type;
  const [added, removed] = [without(after, before), without(before, after)];
  const isFlipped = Boolean(emptyAllowsAll) && (before.length === 0 || after.length === 0);
  const weakens = (entries: string[], effect: string): boolean =>
    more !== undefined &&
    (more === effect) !== isFlipped &&
    entries.some((entry) => entry.startsWith(prefix));
  const [gained, lost] = [listed(added.map(quoted)), listed(removed.map(quoted))];
  const wordings: Wording[] = [];
  if (gained)
    wordings.push([
      weakens(added, "weaker"),
      `added ${gained} to ${name}`,
      `has ${gained} in ${name}`,
      added[0],
    ]);
  if (lost)
    wordings.push([weakens(removed, "stricter"), `removed ${lost} from ${name}`, `lacks ${lost} in ${name}`]);
  return wordings;
}

/** Orders the values of a setting, so that a higher rank is more of it. */
function rankOf(value: unknown, { kind, choices, zeroIsOff }: SettingType): number {
  if (choices) return choices.indexOf(String(value).toLowerCase());
  if (kind === "text") return Number(value !== undefined);
  return zeroIsOff && !(Number(value) > 0) ? Infinity : Number(value);
}

function compareValues(name: string, before: unknown, after: unknown, type: SettingType): Wording {
  const [from, to] = [rankOf(before, type), rankOf(after, type)];
  // A changed pattern of what to let pass may let more pass.
  const isMore =
    to > from || (type.kind === "text" && !type.choices && to === from && type.more === "weaker");
  const weakens = isMore ? type.more === "weaker" : to < from && type.more === "stricter";
  if (type.kind === "any") return [weakens, `changed ${name}`, `has another ${name}`];
  if (type.kind === "flag")
    return [weakens, `set ${name} to ${String(after)}`, `sets ${name} to ${String(after)}`];
  if (after === undefined || to === Infinity) return [weakens, `removed ${name}`, `does not set ${name}`];
  const [was, is] = [before, after].map((value) =>
    type.kind === "text" ? quoted(String(value)) : String(value),
  );
  if (before === undefined || from === Infinity)
    return [weakens, `set ${name} to ${is}`, `sets ${name} to ${is}`];
  const verb = type.kind === "text" ? "changed" : isMore ? "raised" : "lowered";
  return [weakens, `${verb} ${name} from ${was} to ${is}`, `sets ${name} to ${is}, not ${was}`];
}

export function compareSettings(
  owner: Owner,
  types: SettingTypes,
  before: unknown,
  after: unknown,
): Difference[] {
  return Object.entries(types).flatMap(([key, type]) => {
    const [was, is] = [valueOf(before, key, type), valueOf(after, key, type)];
    const isOff = (value: unknown): boolean => Boolean(type.zeroIsOff) && rankOf(value, type) === Infinity;
    if (type.isCosmetic || isDeepStrictEqual(was, is) || (isOff(was) && isOff(is))) return [];
    const steps = key.split(".").filter((step) => step !== "*");
    const name = owner.prefix + quoted(steps.join("."));
    const wordings =
      type.kind === "list"
        ? compareLists(name, was as string[], is as string[], type)
        : [compareValues(name, was, is, type)];
    return wordings.map(([weakens, text, state, clue = steps.at(-1)]) => ({
      weakens,
      text,
      state,
      clue,
      linters: owner.linters,
    }));
  });
}
