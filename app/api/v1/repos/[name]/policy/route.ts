import * as z from "zod";
import { openRepository } from "@/reports/repository/open";
import { endpoint } from "@/app/api/_lib/endpoint";
import { RuleStanding } from "@/app/api/_schemas/repository";

export const GET = endpoint({
  id: "getPolicy",
  summary: "The policy that measured the history",
  returns: z.object({
    rules: z.array(
      RuleStanding.pick({
        id: true,
        pack: true,
        summary: true,
        weight: true,
        countOnly: true,
        severity: true,
      }).extend({
        local: z.boolean().describe("The repository's own custom rule."),
        due: z.iso.date().optional(),
      }),
    ),
    exclude: z.array(z.string()),
    departures: z.array(z.string()).describe("Where it overrides the organisation's policy."),
  }),
  answer: async ({ db, query }) => (await openRepository(db, query)).history.policy,
});
