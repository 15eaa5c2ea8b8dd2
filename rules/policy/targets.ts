import * as z from "zod";
import { SEVERITIES } from "@/lib/severity";
import { MEASURES, type Target } from "@/lib/targets";

const name = z.string().trim().min(1).max(200);

export const targetSchema = z
  .strictObject({
    team: name.optional().describe("Only the files of this team."),
    repo: name.optional().describe("Only the repository of this name."),
    rule: name.optional().describe("Only this rule."),
    severity: z.enum(SEVERITIES).optional().describe("Only the rules of this severity."),
    findings: z.int().min(0).optional().describe("The most open findings."),
    density: z.number().min(0).optional().describe("The most open findings per 1,000 lines."),
    score: z.number().min(0).max(100).optional().describe("The least score."),
    due: z.iso.date().describe("The day to reach it by, as YYYY-MM-DD."),
  })
  .refine(
    (target) => MEASURES.filter((measure) => measure in target).length === 1,
    "A target needs exactly one of findings, density and score.",
  );

export type WrittenTarget = z.infer<typeof targetSchema>;

export function targetOf({ findings, density, score, ...rest }: WrittenTarget, local: boolean): Target {
  const goals = { findings, density, score };
  const measure = MEASURES.find((each) => goals[each] !== undefined)!;
  return { measure, goal: goals[measure]!, ...rest, local };
}
