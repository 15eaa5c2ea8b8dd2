/** Restates a config of version 1 in the terms of version 2. */
import { didYouMean } from "@/lib/suggest";
import { listIn, settingsIn, stringsIn } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";
import { staticchecksIn, switches, type Switches } from "./checks";
import type { Exclusion } from "./filter";
import {
  LINTERS,
  NEW_LINTERS,
  OLD_NAMES,
  OLD_PRESETS,
  SLOW_LINTERS,
  STANDARD_LINTERS,
  STATICCHECK_PARTS,
} from "./linters";
import type { FirstConfig } from "./schema";
import { exclusionOf, GENERATED_NOTE, type Note, READY_MADE, readyMade, type Standard } from "./standard";

export const DEFAULT_FOLDERS = "(^|/)(third_party|examples|builtin)($|/)";

const renamed = (linters: readonly string[] = []): string[] =>
  linters.flatMap((linter) => OLD_NAMES.get(linter) ?? linter);

function lintersOf({ linters = {} }: FirstConfig, note: Note): Switches {
  const { presets = [] } = linters;
  const all = [...LINTERS.filter((name) => !NEW_LINTERS.includes(name)), ...STATICCHECK_PARTS.keys()];
  const group = linters["enable-all"] ? all : [...STANDARD_LINTERS, "gosimple"];
  const inPresets = presets.flatMap((preset, index) => {
    const reason = `There is no preset "${preset}".${didYouMean(preset, OLD_PRESETS.keys())}`;
    if (!OLD_PRESETS.has(preset)) note(["linters", "presets", index], reason);
    return OLD_PRESETS.get(preset) ?? [];
  });
  const isSlow = (name: string): boolean => SLOW_LINTERS.includes(name) || STATICCHECK_PARTS.has(name);
  const base = linters["disable-all"] || presets.length > 0 ? inPresets : group;
  return switches(
    [base.filter((name) => !linters.fast || !isSlow(name)), true],
    [renamed(linters.enable), true],
    [renamed(linters.disable), false],
  );
}

/** Makes one linter of the three, with each check that they enable or turn off spelt out. */
function joinStaticcheck(linters: Switches, settings: Map<string, CheckSettings>): void {
  const checks: string[] = [];
  const joined = {};
  for (const [linter, start] of STATICCHECK_PARTS) {
    const [isOn, own] = [linters.get(linter), settings.get(linter)];
    linters.delete(linter);
    settings.delete(linter);
    if (isOn === undefined) continue;
    const written = stringsIn(own?.checks);
    const chosen = staticchecksIn(isOn ? (written.length > 0 ? written : ["all"]) : ["-all"]);
    for (const [name, isChosen] of chosen)
      if (name.startsWith(start)) checks.push(isChosen ? name : `-${name}`);
    if (isOn) Object.assign(joined, own);
  }
  if (checks.length > 0) linters.set("staticcheck", true);
  settings.set("staticcheck", { ...joined, checks });
}

const splitAtCommas = (value: unknown): string[] =>
  stringsIn(value).flatMap((text) => text.split(",").filter(Boolean));

/** Gives keys the names that they have in version 2. */
const renaming =
  (names: Record<string, string>) =>
  (settings: CheckSettings): CheckSettings =>
    Object.fromEntries(
      Object.entries(settings).map(([key, value]) => [Object.hasOwn(names, key) ? names[key] : key, value]),
    ) as CheckSettings;

/** The settings whose form or default changed. */
const RESTATED: Record<string, (settings: CheckSettings) => CheckSettings> = {
  forbidigo: (settings) => ({
    ...settings,
    forbid: listIn(settings.forbid).map((entry) => {
      const { p, ...rest } = settingsIn(entry);
      return { pattern: typeof entry === "string" ? entry : p, ...rest };
    }),
  }),
  gomodguard: ({ blocked, ...rest }) => ({
    ...rest,
    blocked: renaming({ local_replace_directives: "local-replace-directives" })(settingsIn(blocked)),
  }),
  gosmopolitan: (settings) => ({ "ignore-tests": true, ...settings }),
  govet: ({ "check-shadowing": shadow, ...rest }) =>
    shadow ? { ...rest, enable: [...stringsIn(rest.enable), "shadow"] } : rest,
  misspell: renaming({ "ignore-words": "ignore-rules" }),
  wrapcheck: renaming({
    ignoresigs: "ignore-sigs",
    ignoresigregexps: "ignore-sig-regexps",
    ignorepackageglobs: "ignore-package-globs",
    ignoreinterfaceregexps: "ignore-interface-regexps",
  }),
  goimports: (settings) => ({ ...settings, "local-prefixes": splitAtCommas(settings["local-prefixes"]) }),
  predeclared: ({ q, ...rest }) => ({ ...rest, ignore: splitAtCommas(rest.ignore), "qualified-name": q }),
};

function exclusionsOf({ run = {}, issues = {} }: FirstConfig): Exclusion[] {
  const anyCase = (source: string): string => (issues["exclude-case-sensitive"] ? source : `(?i)${source}`);
  const isKept = (id: number): boolean =>
    issues["exclude-use-default"] !== false && !issues.include?.includes(`EXC${String(id).padStart(4, "0")}`);
  const hasDefaultFolders =
    issues["exclude-dirs-use-default"] !== false && run["skip-dirs-use-default"] !== false;
  const folders = [run["skip-dirs"], issues["exclude-dirs"], hasDefaultFolders ? DEFAULT_FOLDERS : undefined];
  const rules = (issues["exclude-rules"] ?? []).map(exclusionOf).map((rule) => ({
    ...rule,
    ...(rule.text && { text: anyCase(rule.text) }),
    ...(rule.source && { source: anyCase(rule.source) }),
    ...(rule.linters && {
      linters: renamed(rule.linters).map((name) =>
        STATICCHECK_PARTS.has(name) ? `staticcheck:${STATICCHECK_PARTS.get(name)}` : name,
      ),
    }),
  }));
  return [
    ...[...(run["skip-files"] ?? []), ...(issues["exclude-files"] ?? [])].map((path) => ({ path })),
    ...folders.flatMap((each) => each ?? []).map((folder) => ({ folder })),
    ...(issues.exclude ?? []).map((text) => ({ text: anyCase(text) })),
    ...rules,
    ...READY_MADE.filter(([, id]) => isKept(id)).map(readyMade),
  ];
}

export function firstStandard(config: FirstConfig, note: Note): Standard {
  const linters = lintersOf(config, note);
  const written = config["linters-settings"] ?? {};
  const settings = new Map<string, CheckSettings>(Object.entries(written));
  if (written.gomnd && !written.mnd) settings.set("mnd", written.gomnd);
  for (const [linter, restate] of Object.entries(RESTATED))
    settings.set(linter, restate(settings.get(linter) ?? {}));
  joinStaticcheck(linters, settings);
  const { run, issues } = config;
  const generated =
    issues?.["exclude-generated"] || (issues?.["exclude-generated-strict"] ? "strict" : "lax");
  if (generated === "disable") note(["issues", "exclude-generated"], GENERATED_NOTE);
  return {
    version: 1,
    linters,
    enablesAll: config.linters?.["enable-all"] === true,
    settings,
    settingsAt: (linter) => [
      "linters-settings",
      linter === "staticcheck" && written.stylecheck ? "stylecheck" : linter,
    ],
    exclusions: exclusionsOf(config),
    general: { generated, run, issues },
    pathMode: config.run?.["relative-path-mode"] ?? "wd",
  };
}
