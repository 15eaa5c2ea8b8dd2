import { z } from "zod";
import { commitReport } from "../../../../../../../reports/repository/commit";
import { endpoint } from "../../../../../_lib/endpoint";
import { repositoryOf } from "../../../../../_lib/scoped";
import { change, Commit, counts, flows } from "../../../../../_schemas/common";
import { Point } from "../../../../../_schemas/repository";

const exempted = z.int().describe("Findings that arrived already suppressed.");

const RuleEffect = z.object({
  id: z.string(),
  effect: change.describe("How far the score would have moved, had only this rule's counts changed."),
  ...counts,
  ...flows,
  exempted,
});

export const GET = endpoint({
  id: "getCommit",
  summary: "What one commit did, in all and by rule",
  returns: Point.extend({
    exempted,
    tags: z.array(z.string()),
    url: z.string().nullable().describe("Its page on GitHub, GitLab or Gitea."),
    previous: Commit.nullable(),
    next: Commit.nullable(),
    rules: z.array(RuleEffect).describe("Every number is a change. The worst effect comes first."),
  }),
  async answer(call) {
    const { commit, previous, next, rules } = await commitReport(
      await repositoryOf(call),
      call.segment("sha"),
      {},
    );
    return { ...commit, previous, next, rules };
  },
});
