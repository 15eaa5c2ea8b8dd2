import * as z from "zod";
import { reportLinters } from "@/reports/linters/usage";
import { listEndpoint } from "@/app/api/_lib/list";
import { TEAM } from "@/app/api/_schemas/common";
import { ANY_REPOSITORY } from "@/app/api/_schemas/findings";

export const GET = listEndpoint({
  id: "listLinters",
  summary: "Which repositories run each linter, by their own golangci-lint configs",
  description: "Every linter that a config runs or a suppression names, the most widely run first.",
  parameters: { ...TEAM, repo: ANY_REPOSITORY.repo, linter: z.string().describe("One linter.") },
  item: z.object({
    name: z.string(),
    status: z.enum(["measured", "partly measured", "not measured"]).describe("With its default checks."),
    rules: z.array(z.string()).describe("The rules that measure those checks."),
    isRequired: z.boolean().describe("The company's config runs it."),
    repositories: z.array(z.string()).describe("Those that run it."),
    exclusions: z.int().describe("Those that apply to it, in the configs that run it."),
    suppressions: z.int().describe("The comments that name it."),
  }),
  isWhole: true,
  answer: async ({ db, query }) => (await reportLinters(db, query)).linters,
});
