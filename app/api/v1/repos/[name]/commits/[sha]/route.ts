import * as z from "zod";
import { commitReport } from "@/reports/repository/commit";
import { openRepository } from "@/reports/repository/open";
import { endpoint } from "@/app/api/_lib/endpoint";
import { change, Commit, counts, flows, SCOPE } from "@/app/api/_schemas/common";
import { Point } from "@/app/api/_schemas/repository";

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
  parameters: SCOPE,
  returns: Point.extend({
    exempted,
    tags: z.array(z.string()),
    url: z.string().nullable().describe("Its page on GitHub, GitLab or Gitea."),
    previous: Commit.nullable(),
    next: Commit.nullable(),
    rules: z.array(RuleEffect).describe("Every number is a change. The worst effect comes first."),
  }),
  async answer({ db, query, segment }) {
    const { commit, ...around } = commitReport(await openRepository(db, query), segment("sha"));
    return { ...commit, ...around };
  },
});
