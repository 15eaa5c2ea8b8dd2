/** The keys of golangci-lint's config. Values are read as loosely as it reads them. */
import * as z from "zod";
import { regExpMistake } from "@/lib/patterns";

const text = z.preprocess((value) => (typeof value === "number" ? String(value) : value), z.string());

function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  const spread = (value: unknown): unknown => (typeof value === "string" ? value.split(",") : value);
  const filled = (value: unknown): unknown =>
    Array.isArray(value) ? value.filter((entry) => entry !== null && entry !== "") : value;
  return z.preprocess((value) => filled(spread(value)), z.array(item));
}

const regExp = text.superRefine((source, context) => {
  const message = regExpMistake(source);
  if (message) context.addIssue({ code: "custom", message });
});

const section = <Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict> =>
  z.strictObject(shape).partial();

const words = listOf(text.transform((word) => word.trim()));
const regExps = listOf(regExp);
const flag = z.boolean();
const anything = z.unknown();
const settings = z.record(z.string(), z.record(z.string(), anything));

const exclusionRule = section({
  linters: words,
  path: regExp,
  "path-except": regExp,
  text: regExp,
  source: regExp,
}).refine(
  (rule) =>
    [rule.linters?.length, rule.path || rule["path-except"], rule.text, rule.source].filter(Boolean).length >
    1,
  "An exclusion needs at least two of linters, path, text and source.",
);

const exclusions = section({
  generated: text,
  presets: words,
  rules: listOf(exclusionRule),
  paths: regExps,
  "paths-except": regExps,
  "warn-unused": anything,
});

/** These steer a run or its output, and change no finding. */
const run = {
  timeout: anything,
  concurrency: anything,
  "modules-download-mode": anything,
  "issues-exit-code": anything,
  "allow-parallel-runners": anything,
  "allow-serial-runners": anything,
  "enable-build-vcs": anything,
  // These do change them.
  tests: flag,
  go: anything,
  "build-tags": anything,
  "relative-path-mode": z.enum(["cfg", "gitroot", "gomod", "wd"]),
};

const issues = {
  "max-issues-per-linter": anything,
  "max-same-issues": anything,
  "uniq-by-line": anything,
  fix: anything,
  "whole-files": anything,
  new: anything,
  "new-from-rev": anything,
  "new-from-merge-base": anything,
  "new-from-patch": anything,
};

const top = { $schema: anything, version: anything, output: anything, severity: anything };

export const secondSchema = section({
  ...top,
  run: section(run),
  issues: section(issues),
  linters: section({
    default: z.enum(["standard", "all", "none", "fast"]),
    enable: words,
    disable: words,
    settings,
    exclusions,
  }),
  formatters: section({
    enable: words,
    settings,
    exclusions: section({ generated: text, paths: regExps, "warn-unused": anything }),
  }),
});

export const firstSchema = section({
  ...top,
  run: section({
    ...run,
    deadline: anything,
    "show-stats": anything,
    "skip-files": regExps,
    "skip-dirs": regExps,
    "skip-dirs-use-default": flag,
  }),
  issues: section({
    ...issues,
    exclude: regExps,
    include: words,
    "exclude-rules": listOf(exclusionRule),
    "exclude-use-default": flag,
    "exclude-case-sensitive": flag,
    "exclude-files": regExps,
    "exclude-dirs": regExps,
    "exclude-dirs-use-default": flag,
    "exclude-generated": text,
    "exclude-generated-strict": anything,
  }),
  linters: section({
    enable: words,
    disable: words,
    "enable-all": flag,
    "disable-all": flag,
    fast: flag,
    presets: words,
  }),
  "linters-settings": settings,
});

export type FirstConfig = z.infer<typeof firstSchema>;
export type SecondConfig = z.infer<typeof secondSchema>;
export type WrittenExclusion = z.infer<typeof exclusionRule>;
