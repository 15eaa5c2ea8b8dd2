import { didYouMean } from "@/lib/suggest";
import { switches } from "./checks";
import type { Exclusion } from "./filter";
import { FAST_LINTERS, FORMATTERS, SLOW_LINTERS, STANDARD_LINTERS } from "./linters";
import type { SecondConfig } from "./schema";
import { exclusionOf, GENERATED_NOTE, type Note, READY_MADE, readyMade, type Standard } from "./standard";

const GROUPS = {
  standard: STANDARD_LINTERS,
  all: [...SLOW_LINTERS, ...FAST_LINTERS],
  fast: FAST_LINTERS,
  none: [],
};

function exclusionsOf({ linters, formatters }: SecondConfig, note: Note): Exclusion[] {
  const {
    generated,
    presets = [],
    rules = [],
    paths = [],
    "paths-except": only = [],
  } = linters?.exclusions ?? {};
  if (generated === "disable") note(["linters", "exclusions", "generated"], GENERATED_NOTE);
  const known = READY_MADE.map(([preset]) => preset);
  presets.forEach((preset, index) => {
    const reason = `There is no preset "${preset}".${didYouMean(preset, known)}`;
    if (!known.includes(preset)) note(["linters", "exclusions", "presets", index], reason);
  });
  return [
    ...paths.map((path) => ({ path })),
    ...(only.length > 0 ? [{ pathExcept: only }] : []),
    ...rules.map(exclusionOf),
    ...READY_MADE.filter(([preset]) => presets.includes(preset)).map(readyMade),
    ...(formatters?.exclusions?.paths ?? []).map((path) => ({ linters: FORMATTERS, path })),
  ];
}

export function secondStandard(config: SecondConfig, note: Note): Standard {
  const { linters = {}, formatters = {}, run = {}, issues } = config;
  const group = linters.default ?? "standard";
  // A plugin is on by default.
  const plugins = group === "standard" || group === "all" ? Object.keys(linters.settings?.custom ?? {}) : [];
  return {
    version: 2,
    linters: switches(
      [[...GROUPS[group], ...plugins, ...(linters.enable ?? []), ...(formatters.enable ?? [])], true],
      [linters.disable ?? [], false],
    ),
    enablesAll: group === "all",
    settings: new Map(Object.entries({ ...linters.settings, ...formatters.settings })),
    settingsAt: (linter) => [formatters.settings?.[linter] ? "formatters" : "linters", "settings", linter],
    exclusions: exclusionsOf(config, note),
    general: { generated: linters.exclusions?.generated || "strict", run, issues },
    pathMode: run["relative-path-mode"] ?? "cfg",
  };
}
