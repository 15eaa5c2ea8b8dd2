/** Compares what two versions of a repository's `.idiometer.yaml` mean, under one organisation's policy. */
import { isDeepStrictEqual } from "node:util";
import type { ConfigChange } from "@/lib/config-changes";
import { groupsOf } from "@/lib/lists";
import { globMatcher } from "@/lib/patterns";
import { filePatterns } from "@/rules/policy/globs";
import { names } from "@/rules/policy/golangci/linters";
import * as types from "@/rules/policy/golangci/setting-types";
import { readLayer } from "@/rules/policy/layer";
import { enforceLocks, lockedRules } from "@/rules/policy/locks";
import { mergeRules, type RuleState, type RuleStates } from "@/rules/policy/merge";
import { CUSTOM_PACK } from "@/rules/policy/policy";
import type { Layer } from "@/rules/policy/schema";
import { weakeningMode } from "@/rules/policy/weakening";
import { type PolicySource, textOf } from "@/rules/policy/yaml-file";
import { type Difference, listed, quoted, toChanges, without } from "./difference";
import { configDifferences } from "./golangci";
import { compareSettings } from "./settings";

export interface PolicyMeaning {
  /** Only to find the line of a change. */
  text: string;
  /** Without any golangci-lint config, whose changes are told apart. */
  rules: RuleStates;
  /** The rules that a golangci-lint config could turn on, and that the file turns off by name. */
  refused: string[];
  exclude: string[];
  /** The config that it follows. "organisation" is the one that the organisation's policy has. */
  golangci: Layer["golangci"];
  /** The path of a golangci-lint config in the repository, if the file names one. */
  namedConfig: string | undefined;
  general: { suppressions: { reason: string }; weakening: string };
}

const ORGANISATION = ":organisation";

/** A file that is absent means the organisation's policy alone. Throws a PolicyError if one cannot be read. */
export async function readPolicyMeaning(
  source: PolicySource | undefined,
  organisation?: PolicySource,
): Promise<PolicyMeaning> {
  const lower = organisation ? await readLayer(organisation, "organisation", {}) : {};
  const upper = source ? await readLayer(source, "repository", lower) : {};
  const base = mergeRules([lower]);
  const locked = lockedRules(lower, base);
  const golangci = upper.golangci ?? (lower.golangci === true || (lower.golangci ? ORGANISATION : false));
  const named = Object.entries({ ...lower.rules, ...upper.rules });
  const needsReason = [lower, upper].some((layer) => layer.suppressions?.reason === "required");
  return {
    text: source ? textOf(source, "repository") : "",
    rules: enforceLocks(locked, base, mergeRules([lower, upper])).states,
    refused: named.flatMap(([id, { enabled }]) => (enabled === false && !locked.has(id) ? id : [])),
    exclude: [...(lower.exclude ?? []), ...(upper.exclude ?? [])],
    golangci,
    namedConfig: typeof upper.golangci === "string" ? upper.golangci : undefined,
    general: {
      suppressions: { reason: needsReason ? "required" : "optional" },
      weakening: weakeningMode(organisation && lower, upper),
    },
  };
}

const GENERAL_SETTINGS = {
  ...types.choice("suppressions.reason", "optional required", "optional"),
  ...types.choice("weakening", "off warn fail", "warn"),
};

const RULE_SETTINGS = {
  ...types.choice("gate", "off warn fail", "fail"),
  ...types.choice("severity", "style design bug", "style"),
  ...types.checks("tests", true),
  weight: { kind: "number", more: "stricter" },
  ...types.neutral("text", "due"),
} satisfies types.SettingTypes;

/** Rules name their options consistently: a number is a limit and a flag adds a check, except for these. */
const WAIVERS = names("onlyHttp preserveScope skipBlankLines skipComments upperCaseConstants");
const OTHER_DEFINITIONS = names(
  "revive staticcheck gosec gochecknoglobals goimports byFile byType atOpening resolve",
);
const DEMANDS = names("aliases boundaries checks forbid functions kinds lists words");

function typeOfOption(key: string, value: unknown): types.SettingType {
  const isExemption = /^(?:allow|ignore|exclude|mathematical|unprefixed)/.test(key) || WAIVERS.includes(key);
  if (key === "tabWidth") return { kind: "number", more: "stricter" };
  if (typeof value === "number") return { kind: "number", more: "weaker", zeroIsOff: true };
  if (typeof value === "boolean")
    return {
      kind: "flag",
      more: isExemption ? "weaker" : OTHER_DEFINITIONS.includes(key) ? undefined : "stricter",
    };
  const more = isExemption ? "weaker" : DEMANDS.includes(key) ? "stricter" : undefined;
  return { kind: Array.isArray(value) ? "list" : typeof value === "string" ? "text" : "any", more };
}

/** The globs that match some path which `others` do not. */
function widerGlobs(globs: readonly string[], others: readonly string[]): string[] {
  const known = others.flatMap(filePatterns);
  const matches = globMatcher(known);
  const isCovered = (pattern: string): boolean =>
    known.includes(pattern) ||
    (!/[?[{\\]/.test(pattern) &&
      matches(pattern.replaceAll("**", "\uE000/\uE000").replaceAll("*", "\uE000")));
  return without(globs, others).filter((glob) => !filePatterns(glob).every(isCovered));
}

function compareExcludes(before: string[], after: string[], rule?: string): Difference[] {
  const [linters, from] = rule ? [[rule], ` from ${rule}`] : [[], ""];
  const told = (verb: string, globs: string[], weakens: boolean): Difference[] =>
    globs.length > 0
      ? [{ linters, weakens, text: `${verb} ${listed(globs.map(quoted))}${from}`, clue: globs[0] }]
      : [];
  return [
    ...told("excluded", widerGlobs(after, before), true),
    ...told("stopped excluding", widerGlobs(before, after), false),
  ];
}

function comparePaths(id: string, before: string[], after: string[]): Difference[] {
  const [was, is] = [before.length > 0 ? before : ["**"], after.length > 0 ? after : ["**"]];
  const weakens = widerGlobs(was, is).length > 0;
  if (!weakens && widerGlobs(is, was).length === 0) return [];
  const text = `${weakens ? "limited" : "extended"} ${id} to ${listed(is.map(quoted))}`;
  return [{ linters: [id], weakens, text, clue: after[0] }];
}

/** A custom rule is weaker if it no longer avoids something. Whether a new pattern covers the old is unknown. */
function compareDefinitions(id: string, before: RuleState, after: RuleState): Difference[] {
  const [was, is] = [before, after].map(({ rule }) => rule.options as Record<string, unknown>);
  const owner = { prefix: `${id}'s `, linters: [id] };
  const [wasCustom, isCustom] = [before, after].map(({ rule }) => rule.pack === CUSTOM_PACK);
  if (wasCustom !== isCustom) {
    const text = `replaced ${id} with ${isCustom ? "a custom" : "the built-in"} rule`;
    return [{ linters: [id], weakens: isCustom!, text, clue: id }];
  }
  if (!isCustom) {
    const options = Object.entries({ ...was, ...is }).map(([key, value]) => [key, typeOfOption(key, value)]);
    return compareSettings(owner, Object.fromEntries(options) as types.SettingTypes, was, is);
  }
  const [avoided, avoids] = [was!.avoid, is!.avoid] as Record<string, unknown>[];
  const entriesOf = (value: unknown): string[] => [value ?? []].flat().map((entry) => JSON.stringify(entry));
  const keys = Object.keys({ ...avoided, ...avoids });
  const isNarrower = (key: string): boolean =>
    ["not", "where", "inside"].includes(key)
      ? without(entriesOf(avoids![key]), entriesOf(avoided![key])).length > 0
      : key !== "imports" && without(entriesOf(avoided![key]), entriesOf(avoids![key])).length > 0;
  const changed = {
    linters: [id],
    weakens: keys.some(isNarrower),
    text: `changed what ${id} avoids`,
    clue: id,
  };
  const version = types.exemptPatterns("go");
  return [
    ...(isDeepStrictEqual(avoided, avoids) ? [] : [changed]),
    ...compareSettings(owner, version, was, is),
  ];
}

function compareRule(id: string, before: RuleState, after: RuleState): Difference[] {
  const [was, is] = [before, after].map(({ rule, scope }) => ({ ...rule, tests: scope.tests }));
  return [
    ...compareDefinitions(id, before, after),
    ...compareSettings({ prefix: `${id}'s `, linters: [id] }, RULE_SETTINGS, was, is),
    ...compareExcludes(before.scope.exclude, after.scope.exclude, id),
    ...comparePaths(id, before.scope.paths, after.scope.paths),
  ];
}

const rulesOn = ({ rules }: PolicyMeaning): string[] =>
  [...rules].flatMap(([id, { isOn }]) => (isOn ? id : []));

/** Names a pack in place of its rules where they are all that it has on. */
function switched(verb: string, ids: string[], among: PolicyMeaning): Difference[] {
  const packOf = (id: string): string => among.rules.get(id)!.rule.pack;
  const others = new Set(without(rulesOn(among), ids).map(packOf));
  const what = groupsOf(ids, packOf).flatMap((group) => {
    const pack = packOf(group[0]);
    return group.length > 1 && pack !== CUSTOM_PACK && !others.has(pack) ? `the ${pack} pack` : group;
  });
  const text = `turned ${verb} ${listed(what)}`;
  return ids.length > 0 ? [{ linters: ids, weakens: verb === "off", text, clue: ids[0] }] : [];
}

function compareFollowed(before: Layer["golangci"], after: Layer["golangci"]): Difference[] {
  if (typeof before === "object" && typeof after === "object")
    return configDifferences(before.meaning, after.meaning);
  if (before === after) return [];
  const nameOf = (config: Layer["golangci"]): string => {
    if (config === ORGANISATION) return "the company's golangci-lint config";
    if (typeof config === "object") return "the golangci-lint config written in this file";
    return typeof config === "string" ? quoted(config) : "its own golangci-lint config";
  };
  const instead = before ? ` instead of ${nameOf(before)}` : "";
  const text = after ? `followed ${nameOf(after)}${instead}` : `stopped following ${nameOf(before)}`;
  // A move from one of its own files to another is judged by comparing those files.
  const isOwnFile = (config: Layer["golangci"]): boolean =>
    config === true || (typeof config === "string" && config !== ORGANISATION);
  const weakens = Boolean(before) && after !== ORGANISATION && !(isOwnFile(before) && isOwnFile(after));
  return [{ linters: [], weakens, text, clue: "golangci" }];
}

/** The result is empty if the meaning is the same, and weakenings come first. */
export function comparePolicies(before: PolicyMeaning, after: PolicyMeaning): ConfigChange[] {
  const [was, is] = [rulesOn(before), rulesOn(after)];
  const refused = before.golangci
    ? without(after.refused, before.refused).filter((id) => before.rules.has(id))
    : [];
  // A rule that only a config turns on still has the policy's settings.
  const kept = before.golangci
    ? without([...before.rules.keys()], [...before.refused, ...without(was, is), ...refused]).filter((id) =>
        after.rules.has(id),
      )
    : is.filter((id) => was.includes(id));
  const differences = [
    ...switched("off", [...new Set([...without(was, is), ...refused])], before),
    ...switched("on", without(is, was), after),
    ...compareExcludes(before.exclude, after.exclude),
    ...kept.flatMap((id) => compareRule(id, before.rules.get(id)!, after.rules.get(id)!)),
    ...compareFollowed(before.golangci, after.golangci),
    ...compareSettings({ prefix: "", linters: [] }, GENERAL_SETTINGS, before.general, after.general),
  ];
  return toChanges(differences, before.text, after.text);
}
