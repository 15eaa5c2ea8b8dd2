import * as z from "zod";
import { SEVERITIES } from "@/lib/severity";
import { PRESET_NAMES } from "@/reports/model/presets";
import { ROOT } from "@/reports/model/query";

export const moment = z.iso.datetime();
export const score = z
  .number()
  .nullable()
  .describe("From 0 to 100, not rounded; null where there are no sites.");
export const change = z
  .number()
  .nullable()
  .describe("The move of the score, in points; null where an end has none.");
export const sparkline = z
  .array(z.number().nullable())
  .describe("Evenly spaced scores; for a count-only rule, violations.");
export const countOnly = z
  .boolean()
  .describe("It has no complying sites, so it is a count, outside the score.");
export const preset = z.enum(PRESET_NAMES);

/** Reports call the root ""; in a URL, that would mean no package at all. */
export const packagePath = z
  .string()
  .overwrite((folder) => folder || ROOT)
  .describe("A folder; `.` is the root.");

export const sites = {
  checked: z.int().describe("Sites, whether they comply or not."),
  violations: z.int().describe("Sites that violate their rule."),
};

export const counts = {
  ...sites,
  suppressed: z.int().describe("Suppressed sites, which are not in `checked`."),
};

export const flows = {
  introduced: z.int(),
  fixed: z.int().describe("Findings whose code stayed and now complies."),
  removed: z.int().describe("Findings whose code is gone or out of scope."),
  silenced: z.int().describe("Findings that gained a suppression."),
  unsilenced: z.int().describe("Findings that lost their suppression."),
};

export const severity = z.enum(SEVERITIES).describe("A `bug` can misbehave at run time.");

export const sizes = {
  lines: z
    .int()
    .nullable()
    .describe("Non-blank lines of Go; null until a history of the first format is scored again."),
  density: z.number().nullable().describe("Open findings per 1,000 lines."),
};

export const severities = z
  .object({ bug: z.int(), design: z.int(), style: z.int() })
  .describe("Open findings.");

/** What every total has besides its first fields. */
export const figures = {
  ...sizes,
  severities,
  net: z.int().describe("Open findings after less before."),
  moved: z.int().describe("Findings that came with code from other packages or teams, less those that left."),
};

export const pullRequest = {
  title: z.string().describe("For a merge its pull request's title, and otherwise the subject."),
  pullRequest: z.int().nullable(),
  pullRequestUrl: z.string().nullable(),
};

export const Commit = z
  .object({ sha: z.string(), date: moment, subject: z.string(), author: z.string(), ...pullRequest })
  .meta({ id: "Commit" });

export const Range = z.object({ preset: preset.nullable(), from: moment, to: moment });

export const RANGE = {
  range: preset.describe("Counted back from the newest commit; `all` unless given."),
  from: z
    .string()
    .describe(
      "A date in the dashboard's time zone, an ISO time or, in one repository, a commit's hash. It is included.",
    ),
  to: z.string().describe("As `from`. A date includes its whole day."),
  period: z
    .string()
    .describe("In place of those: a week (2026-W10), month (2026-05), quarter (2026-Q2) or year."),
};

export const TEAM = { team: z.string().describe("Only the files that this team owns.") };

export const linter = z
  .string()
  .describe("Only the rules that match this linter or check, such as errorlint or ST1005.");

export const SCOPE = {
  ...TEAM,
  severity: severity.describe("Only the rules of this severity."),
  rule: z.string().describe("One rule alone. The score is then its compliance."),
  linter,
  package: z.string().describe("One folder; `.` is the root."),
  subpackages: z
    .enum(["yes", "no"])
    .describe("Whether the folders below `package` count: `yes` unless given, but `no` for the root."),
};

export const FILTERS = { ...SCOPE, ...RANGE };
