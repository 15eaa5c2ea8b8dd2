/** How each linter that has many checks chooses among them. */
import { listIn, settingsIn, stringsIn } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";
import * as known from "./check-names";

/** True for what a config enables, false for what it turns off by name. The rest is absent. */
export type Switches = Map<string, boolean>;

interface Chooser {
  all: readonly string[];
  /** The keys of the settings that it reads. */
  keys: readonly string[];
  choose(settings: CheckSettings): Switches;
}

/** A later entry wins. */
export const switches = (...steps: [names: readonly string[], isOn: boolean][]): Switches =>
  new Map(steps.flatMap(([names, isOn]) => names.map((name) => [name, isOn] as const)));

export const enabledIn = (names: Switches): string[] =>
  [...names.keys()].filter((name) => names.get(name)).sort();

export const reviveRulesIn = (settings: CheckSettings): CheckSettings[] =>
  listIn(settings.rules).map(settingsIn);

const REVIVE = [...known.REVIVE_DEFAULT, ...known.REVIVE_OTHERS];

const revive: Chooser = {
  all: REVIVE,
  keys: ["rules", "enable-all-rules", "enable-default-rules"],
  choose(settings) {
    // Any setting at all replaces the default set.
    const hasDefaults = settings["enable-default-rules"] || !Object.values(settings).some(Boolean);
    return switches(
      [settings["enable-all-rules"] ? REVIVE : hasDefaults ? known.REVIVE_DEFAULT : [], true],
      ...reviveRulesIn(settings).map(({ name, disabled }): [string[], boolean] => [
        stringsIn(name),
        !disabled,
      ]),
    );
  },
};

/** `S*` stands for S1000 and not for SA1000, but `S1*` and `SA1*` for all that start so. */
function staticchecksNamed(pattern: string): readonly string[] {
  if (pattern === "all" || pattern === "*") return known.STATICCHECK;
  if (!pattern.endsWith("*")) return [pattern];
  const start = pattern.slice(0, -1);
  return known.STATICCHECK.filter((name) =>
    /\d/.test(start) ? name.startsWith(start) : name.replace(/\d+/, "") === start,
  );
}

export function staticchecksIn(checks: readonly string[]): Switches {
  const chosen: Switches = new Map();
  for (const check of checks) {
    const isOn = !check.startsWith("-");
    for (const name of staticchecksNamed(isOn ? check : check.slice(1))) chosen.set(name, isOn);
  }
  return chosen;
}

const staticcheck: Chooser = {
  all: known.STATICCHECK,
  keys: ["checks"],
  choose: ({ checks }) =>
    checks === undefined
      ? switches([known.STATICCHECK.filter((name) => !known.STATICCHECK_OPT_IN.includes(name)), true])
      : staticchecksIn(stringsIn(checks)),
};

/** For a linter whose settings enable and disable checks by name, or all at once. */
function byName(usual: readonly string[], others: readonly string[]): Chooser {
  const all = [...usual, ...others];
  return {
    all,
    keys: ["enable", "disable", "enable-all", "disable-all"],
    choose(settings) {
      const [enabled, disabled] = [stringsIn(settings.enable), stringsIn(settings.disable)];
      if (settings["enable-all"]) return switches([all, true], [disabled, false]);
      return switches([settings["disable-all"] ? [] : usual, true], [disabled, false], [enabled, true]);
    },
  };
}

const govet = byName(known.GOVET_DEFAULT, known.GOVET_OTHERS);
const testifylint = byName(known.TESTIFYLINT_DEFAULT, ["suite-thelper"]);

const gosec: Chooser = {
  all: known.GOSEC,
  keys: ["includes", "excludes"],
  choose(settings) {
    const included = stringsIn(settings.includes);
    return switches(
      [included.length > 0 ? included : known.GOSEC, true],
      [stringsIn(settings.excludes), false],
    );
  },
};

const modernize: Chooser = {
  all: known.MODERNIZE,
  keys: ["disable"],
  choose(settings) {
    const disabled = stringsIn(settings.disable).map((name) => (name === "waitgroup" ? "waitgroupgo" : name));
    return switches([known.MODERNIZE, true], [disabled, false]);
  },
};

const tagged = (tags: unknown): string[] =>
  [...new Set(stringsIn(tags))].flatMap((tag) => known.GOCRITIC_TAGS.get(tag) ?? []);
const GOCRITIC = [...new Set(tagged([...known.GOCRITIC_TAGS.keys()]))].sort();

const gocritic: Chooser = {
  all: GOCRITIC,
  keys: ["enable-all", "disable-all", "enabled-tags", "enabled-checks", "disabled-tags", "disabled-checks"],
  choose(settings) {
    const optIn = settings["enable-all"] ? [] : tagged(["experimental", "opinionated", "performance"]);
    return switches(
      [settings["disable-all"] ? [] : GOCRITIC.filter((name) => !optIn.includes(name)), true],
      [[...tagged(settings["enabled-tags"]), ...stringsIn(settings["enabled-checks"])], true],
      [[...tagged(settings["disabled-tags"]), ...stringsIn(settings["disabled-checks"])], false],
    );
  },
};

export const CHOOSERS: ReadonlyMap<string, Chooser> = new Map(
  Object.entries({ revive, staticcheck, govet, gosec, modernize, gocritic, testifylint }),
);
