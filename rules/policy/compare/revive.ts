/** revive's rules take a list of arguments, not named settings. This gives those names and types. */
import { listIn, numberIn } from "@/rules/peers";
import { isMapping } from "@/rules/policy/conform";
import { reviveRulesIn } from "@/rules/policy/golangci/checks";
import { names } from "@/rules/policy/golangci/linters";
import type { SettingType } from "@/rules/policy/golangci/setting-types";
import type { CheckSettings } from "@/rules/rule";
import type { Difference } from "./difference";
import { compareSettings } from "./settings";

const limit = (usual?: number): SettingType => ({ kind: "integer", usual, more: "weaker", zeroIsOff: true });
const ALLOWED: SettingType = { kind: "list", more: "weaker" };
const REQUIRED: SettingType = { kind: "list", more: "stricter" };

/** The names and types of a rule's arguments, by position. */
const POSITIONAL = new Map<string, Record<string, SettingType>>([
  ["argument-limit", { limit: limit(8) }],
  ["cognitive-complexity", { limit: limit(7) }],
  ["comments-density", { minimum: { kind: "integer", usual: 0, more: "stricter" } }],
  ["cyclomatic", { limit: limit(10) }],
  ["function-length", { statements: limit(50), lines: limit(75) }],
  ["function-result-limit", { limit: limit(3) }],
  ["line-length-limit", { limit: limit(80) }],
  ["max-control-nesting", { limit: limit(5) }],
  ["max-public-structs", { limit: limit(5) }],
  ["var-naming", { allowlist: ALLOWED, blocklist: REQUIRED }],
]);

/** The rules whose arguments are one list. */
const LISTS = new Map([
  ...names("unhandled-error comment-spacings struct-tag").map((rule) => [rule, ALLOWED] as const),
  ...names("banned-characters error-strings imports-blocklist").map((rule) => [rule, REQUIRED] as const),
]);

/** Other arguments are words and options, which revive names consistently. */
function typeOfOption(key: string, value: unknown): SettingType {
  const isWaiver = /^(?:skip|disable|allow|ignore|preserve|accept|max|upperCaseConst)/i.test(key);
  const more = isWaiver ? "weaker" : /^check/i.test(key) ? "stricter" : undefined;
  if (typeof value === "boolean") return { kind: "flag", usual: false, more };
  return /^max/i.test(key) && numberIn(value) !== undefined ? limit() : { kind: "list", more };
}

/** revive reads `preserveScope` and `preserve-scope` alike. */
const keyOf = (written: string): string =>
  written
    .replace(/(?<=[a-z])[A-Z]/g, "-$&")
    .toLowerCase()
    .replaceAll(".", "-");

function readArguments(
  rule: string,
  settings: CheckSettings,
): [key: string, value: unknown, type: SettingType][] {
  const written = listIn(reviveRulesIn(settings).findLast(({ name }) => name === rule)?.arguments);
  const list = LISTS.get(rule);
  if (list) return [["arguments", written.flat(), list]];
  const positional = Object.entries(POSITIONAL.get(rule) ?? {});
  const options = written
    .slice(positional.length)
    .flat()
    .flatMap((entry): [string, unknown][] =>
      isMapping(entry) ? Object.entries(entry) : [[String(entry), true]],
    );
  return [
    ...positional.map(([key, type], index): [string, unknown, SettingType] => [key, written[index], type]),
    ...options.map(([key, value]): [string, unknown, SettingType] => [
      keyOf(key),
      value,
      typeOfOption(key.replaceAll("-", ""), value),
    ]),
  ];
}

export function compareReviveArguments(
  rule: string,
  before: CheckSettings,
  after: CheckSettings,
): Difference[] {
  const sides = [readArguments(rule, before), readArguments(rule, after)];
  const types = Object.fromEntries(sides.flat().map(([key, , type]) => [key, type]));
  const [was, is] = sides.map((side) => Object.fromEntries(side.map(([key, value]) => [key, value])));
  return compareSettings({ prefix: `revive's ${rule} `, linters: ["revive"] }, types, was, is);
}
