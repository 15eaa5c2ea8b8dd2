/**
 * Compares what two golangci-lint configs mean, for the gate, the history and the company's config.
 *
 * Each config is first reduced to its meaning: the linters and checks that run, their settings and the
 * exclusions, all in the terms of version 2. The comparison then says what was turned on or off. Settings
 * and exclusions are compared only for what both configs run, since nothing else was enforced in both.
 */
import { isDeepStrictEqual } from "node:util";
import type { ConfigChange, Enforced } from "@/lib/config-changes";
import { plural } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import { NEW_CHECKS } from "@/rules/policy/golangci/check-names";
import { CHOOSERS, enabledIn } from "@/rules/policy/golangci/checks";
import { readConfigFile } from "@/rules/policy/golangci/file";
import type { Exclusion } from "@/rules/policy/golangci/filter";
import { LINTER_SETTINGS } from "@/rules/policy/golangci/linter-settings";
import { LINTERS, RETIRED_LINTERS, SUCCESSORS } from "@/rules/policy/golangci/linters";
import { readStandard } from "@/rules/policy/golangci/read";
import * as types from "@/rules/policy/golangci/setting-types";
import { chosenChecks } from "@/rules/policy/golangci/stances";
import type { Standard } from "@/rules/policy/golangci/standard";
import { type PolicySource, textOf } from "@/rules/policy/yaml-file";
import type { CheckSettings } from "@/rules/rule";
import { type Difference, listed, toChanges, without } from "./difference";
import {
  compareExclusions,
  describeExclusion,
  isSilenced,
  lintersOf,
  normaliseExclusion,
} from "./exclusions";
import { compareReviveArguments } from "./revive";
import { compareSettings } from "./settings";

/** Plain JSON. */
export interface ConfigMeaning {
  file: string;
  version: 1 | 2;
  /** Only to find the line of a change. */
  text: string;
  /** The linters that run, sorted by name. One that has many checks lists those that run. */
  linters: { name: string; checks?: string[]; settings: CheckSettings }[];
  /** Under `default: all`: the linters newer than those known here that it turns off. */
  unknownOff?: string[];
  exclusions: Exclusion[];
  general: Standard["general"];
}

/** The settings outside any linter that decide what fails a run. */
const GENERAL_SETTINGS: types.SettingTypes = {
  ...types.choice("generated", "lax strict disable", "strict"),
  ...types.waivers("issues.new"),
  ...types.exemptPatterns("issues.new-from-rev issues.new-from-merge-base issues.new-from-patch"),
  ...types.checks("run.issues-exit-code", true),
  ...types.demands("run.build-tags"),
};

export function meaningOf(standard: Standard, file: string, text: string): ConfigMeaning {
  const chosen = chosenChecks(standard);
  const linters = without(enabledIn(standard.linters), ["typecheck"]).map((name) => ({
    name,
    ...(chosen.has(name) && { checks: enabledIn(chosen.get(name)!) }),
    settings: standard.settings.get(name) ?? {},
  }));
  const off = without([...standard.linters.keys()], enabledIn(standard.linters));
  return {
    file,
    version: standard.version,
    text,
    linters: linters.filter(({ checks }) => checks?.length !== 0),
    ...(standard.enablesAll && { unknownOff: without(off, [...LINTERS, ...RETIRED_LINTERS, "typecheck"]) }),
    exclusions: standard.exclusions.flatMap(normaliseExclusion),
    general: standard.general,
  };
}

/** Throws a PolicyError if the config cannot be read. */
export function readConfigMeaning(source: PolicySource): ConfigMeaning {
  const { standard } = readStandard(readConfigFile(source, "repository"), "repository");
  return meaningOf(standard, source.file, textOf(source, "repository"));
}

const namesOf = ({ linters }: ConfigMeaning): string[] => linters.map(({ name }) => name);

function compareLinters(before: ConfigMeaning, after: ConfigMeaning): Difference[] {
  const [was, is] = [namesOf(before), namesOf(after)];
  const gone = without(was, is);
  // Under `default: all`, a linter that is unknown here ran until it was named.
  if (before.unknownOff && after.unknownOff)
    gone.push(...without(after.unknownOff, [...before.unknownOff, ...gone]));
  const retired = gone.filter((name) => RETIRED_LINTERS.includes(name));
  const replaced = gone.filter((name) => SUCCESSORS.get(name)?.some((successor) => is.includes(successor)));
  const idle = gone.filter((name) => isSilenced(before.exclusions, name));
  const off = without(gone, [...retired, ...replaced, ...idle]);
  const on = without(is, was);
  const differences: Difference[] = [
    { linters: off, weakens: true, text: `turned off ${listed(off)}`, state: `does not run ${listed(off)}` },
    { linters: on, weakens: false, text: `turned on ${listed(on)}` },
    { linters: retired, weakens: false, text: `dropped ${listed(retired)}, which golangci-lint has retired` },
    {
      linters: replaced,
      weakens: false,
      text: `dropped ${listed(replaced)}, whose work another linter does`,
    },
  ];
  return differences.flatMap((each) => (each.linters[0] ? { ...each, clue: each.linters[0] } : []));
}

/** Names a whole family of staticcheck's checks by its prefix, as in "QF*". */
function listChecks(linter: string, checks: readonly string[]): string {
  const familyOf = (check: string): string => (linter === "staticcheck" ? check.replace(/\d+$/, "*") : check);
  const names = groupsOf(checks, familyOf).flatMap((group) => {
    const family = familyOf(group[0]);
    const size = CHOOSERS.get(linter)!.all.filter((check) => familyOf(check) === family).length;
    return group.length === size ? family : group;
  });
  return `${linter}'s ${listed(names)}`;
}

function compareChecks(linter: string, gone: readonly string[], added: readonly string[]): Difference[] {
  const differences: Difference[] = [];
  const linters = [linter];
  if (gone.length > 0) {
    const what = listChecks(linter, gone);
    differences.push({
      linters,
      weakens: true,
      text: `turned off ${what}`,
      state: `does not run ${what}`,
      clue: gone[0],
    });
  }
  if (added.length > 0)
    differences.push({
      linters,
      weakens: false,
      text: `turned on ${listChecks(linter, added)}`,
      clue: added[0],
    });
  return differences;
}

function compareLinterSettings(linter: string, before: CheckSettings, after: CheckSettings): Difference[] {
  const owner = { prefix: `${linter}'s `, linters: [linter] };
  if (LINTERS.includes(linter))
    return compareSettings(owner, LINTER_SETTINGS.get(linter) ?? {}, before, after);
  return isDeepStrictEqual(before, after)
    ? []
    : [{ linters: [linter], weakens: false, text: `changed the settings of ${linter}`, clue: linter }];
}

export function configDifferences(before: ConfigMeaning, after: ConfigMeaning): Difference[] {
  const differences = compareLinters(before, after);
  const shared = new Map<string, string[] | undefined>();
  const cameWithUpgrade = before.version === 1 ? NEW_CHECKS : [];
  const live = ({ exclusions }: ConfigMeaning, linter: string, checks: string[]): string[] =>
    checks.filter((check) => !isSilenced(exclusions, linter, check));
  for (const is of after.linters) {
    const { name } = is;
    const was = before.linters.find((linter) => linter.name === name);
    if (!was) continue;
    const [gone, added] = [
      without(was.checks ?? [], is.checks ?? []),
      without(is.checks ?? [], was.checks ?? []),
    ];
    const kept = is.checks && without(is.checks, added);
    shared.set(name, kept);
    differences.push(
      ...compareChecks(name, live(before, name, gone), live(after, name, without(added, cameWithUpgrade))),
      ...compareLinterSettings(name, was.settings, is.settings),
      ...(name === "revive" ? kept! : []).flatMap((rule) =>
        compareReviveArguments(rule, was.settings, is.settings),
      ),
    );
  }
  return [
    ...differences,
    ...compareExclusions(before.exclusions, after.exclusions, shared),
    ...compareSettings({ prefix: "", linters: [] }, GENERAL_SETTINGS, before.general, after.general),
  ];
}

/** Undefined stands for no file. The result is empty if the meaning is the same, and weakenings come first. */
export function compareConfigs(
  before: ConfigMeaning | undefined,
  after: ConfigMeaning | undefined,
): ConfigChange[] {
  if (before && after) return toChanges(configDifferences(before, after), before.text, after.text);
  const only = before ?? after;
  if (!only) return [];
  const linters = namesOf(only);
  const count = plural(linters.length, "linter");
  const text = before ? `deleted the config, which ran ${count}` : `added the config, which runs ${count}`;
  return [{ text, weakens: before !== undefined, linters, line: 1 }];
}

/** Where a repository's config is weaker than the company's, in the present tense. */
export function shortfalls(company: ConfigMeaning, own: ConfigMeaning | undefined): ConfigChange[] {
  if (!own)
    return [{ text: "has no golangci-lint config", weakens: true, linters: namesOf(company), line: 1 }];
  const weakenings = configDifferences(company, own).filter(({ weakens }) => weakens);
  return toChanges(
    weakenings.map((each) => ({ ...each, text: each.state ?? each.text })),
    "",
    own.text,
  );
}

/** Exclusions of linters that do not run are left out. */
export function enforcedBy(meaning: ConfigMeaning): Enforced {
  const linters = namesOf(meaning);
  const exclusions = meaning.exclusions.flatMap((exclusion) => {
    const running = lintersOf(exclusion).filter((name) => linters.includes(name));
    return exclusion.linters && running.length === 0
      ? []
      : { linters: running, text: describeExclusion(exclusion) };
  });
  return {
    linters,
    exclusions: groupsOf(exclusions, ({ text }) => text).map((group) => ({
      text: group[0].text,
      linters: group.some((each) => each.linters.length === 0)
        ? []
        : [...new Set(group.flatMap((each) => each.linters))].sort(),
    })),
  };
}
