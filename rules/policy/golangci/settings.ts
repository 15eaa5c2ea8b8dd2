/** Reads a linter's settings in the types that linter-settings.ts declares. */
import type { LinterCheck, CheckSettings } from "@/rules/rule";
import type { Complain } from "@/rules/policy/problems";
import { switchOf } from "@/rules/policy/switches";
import { reviveRulesIn } from "./checks";
import { LINTER_SETTINGS } from "./linter-settings";
import type { SettingType } from "./setting-types";
import type { Standard } from "./standard";

const isScalar = (value: unknown): value is string | number | boolean => typeof value !== "object";

function numberOf(value: unknown): number | undefined {
  const number = isScalar(value) ? Number(String(value).replaceAll("_", "")) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

function flagOf(value: unknown): boolean | undefined {
  if (!isScalar(value)) return undefined;
  return (
    switchOf(value) ?? (/^[1t]$/i.test(String(value)) || (/^[0f]?$/i.test(String(value)) ? false : undefined))
  );
}

function listOf(value: unknown): unknown[] {
  const entries: unknown[] = typeof value === "string" ? value.split(",").filter(Boolean) : [value].flat();
  return entries.filter((entry) => entry !== null).map((entry) => (isScalar(entry) ? String(entry) : entry));
}

/** golangci-lint converts between types where it can: "80" is a number, 1 is true, and "a,b" is a list. */
const KINDS: Record<SettingType["kind"], [name: string, convert: (value: unknown) => unknown]> = {
  flag: ["true or false", flagOf],
  integer: ["a whole number", (value) => numberOf(value) && Math.trunc(numberOf(value)!)],
  number: ["a number", numberOf],
  text: ["text", (value) => (isScalar(value) ? String(value) : undefined)],
  list: ["a list", listOf],
  any: ["", (value) => value],
};

/** A written value in its declared type; undefined if it cannot have that type. */
export function convertSetting(value: unknown, { kind }: SettingType): unknown {
  return KINDS[kind][1](value);
}

/** The settings to give to a peer's `follow`. A value of the wrong type is a mistake in the config. */
export function settingsFor(peer: LinterCheck, standard: Standard, complain: Complain): CheckSettings {
  const { linter, check, settings: keys = [] } = peer;
  const settings = { ...standard.settings.get(linter) };
  for (const key of keys) {
    const type = LINTER_SETTINGS.get(linter)?.[key];
    if (!type || settings[key] === undefined) continue;
    settings[key] = convertSetting(settings[key], type);
    if (settings[key] === undefined)
      complain([...standard.settingsAt(linter), key], `"${key}" must be ${KINDS[type.kind][0]}.`);
  }
  if (linter !== "revive") return settings;
  const entry = reviveRulesIn(settings).findLast(({ name }) => name === check);
  return { arguments: entry?.arguments ?? [], confidence: settings.confidence };
}
