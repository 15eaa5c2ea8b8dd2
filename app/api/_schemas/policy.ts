import * as z from "zod";
import { PREVIEW_STATES } from "@/reports/policy/preview-job";
import { moment } from "./common";

export const draft = { text: z.string().describe("The organisation's policy, as YAML.") };

/** A policy may be 256 KB of any characters, and JSON escapes some. */
export const MOST_DRAFT_BYTES = 1024 * 1024;

export const PolicyVersion = z
  .object({
    version: z.int(),
    text: z.string(),
    savedBy: z.string().nullable().describe("Null where nobody signs in."),
    savedAt: moment,
  })
  .meta({ id: "PolicyVersion" });

const Shift = z.object({
  name: z.string(),
  before: z.int().describe("Open findings under the policy in force."),
  after: z.int().describe("Open findings under the draft."),
});

const FixableShift = Shift.extend({ fixable: z.int().describe("How many of the draft's `fix` can fix.") });

const RuleEffect = FixableShift.extend({
  summary: z.string(),
  change: z.enum(["new", "changed", "removed", "same"]),
  matches: z.int(),
  teams: z.array(FixableShift).describe("The teams whose count changes."),
  samples: z.array(
    z.object({
      repository: z.string(),
      path: z.string(),
      line: z.int(),
      source: z.string(),
      message: z.string(),
      permalink: z.string().nullable(),
      isGone: z.boolean().describe("The draft no longer finds it."),
    }),
  ),
  history: z.array(z.int()).describe("Its open findings at the end of each of `months`."),
});

const Preview = z.object({
  phase: z.enum(["tips", "history", "done"]),
  done: z.int().describe("The repositories that are through this phase."),
  total: z.int(),
  stopped: z.string().nullable().describe("Why it ended before it was done."),
  rules: z.array(RuleEffect),
  teams: z.array(FixableShift).describe("Those whose count changes, in the rules that the draft touches."),
  repositories: z.array(Shift).describe("As `teams`."),
  months: z.array(z.string()),
  settings: z.array(z.string()).describe("What changes besides findings."),
  warnings: z.array(z.string()),
});

export const PreviewJob = z
  .object({
    id: z.string(),
    state: z.enum(PREVIEW_STATES),
    error: z.string().nullable(),
    preview: Preview.nullable().describe("The figures so far."),
  })
  .meta({ id: "PreviewJob" });
