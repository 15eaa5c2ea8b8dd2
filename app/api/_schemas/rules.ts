import * as z from "zod";
import { change, countOnly, counts, score, severity, sites } from "./common";

export const Rule = z
  .object({
    id: z.string(),
    pack: z.string().describe("A pack's name, or `custom`."),
    summary: z.string(),
    default: z.boolean().describe("A policy that says nothing has it on."),
    countOnly,
    due: z.iso.date().nullable().describe("The earliest due date that any policy gives it."),
    definedBy: z.string().nullable().describe("The repository whose own custom rule it is."),
    repositories: z.int().describe("How many have it on."),
    breaking: z.int().describe("How many of those have a violation."),
    score,
    ...counts,
    severity,
    peers: z
      .array(z.object({ linter: z.string(), check: z.string().optional() }))
      .describe("The same check in other linters."),
    fixable: z.boolean(),
  })
  .meta({ id: "Rule" });

export const RuleOutcome = z.object({ score, change, ...sites, violationsChange: z.int() });
