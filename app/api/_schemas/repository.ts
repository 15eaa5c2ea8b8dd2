import * as z from "zod";
import {
  change,
  Commit,
  countOnly,
  counts,
  figures,
  flows,
  moment,
  packagePath,
  pullRequest,
  score,
  severity,
  sparkline,
} from "./common";

export const syncState = {
  phase: z.string().describe("`waiting`, `fetching`, `scoring`, `rescoring` or `idle`."),
  progress: z.object({ done: z.int(), total: z.int() }).describe("In commits, while it is being scored."),
  lastSyncAt: moment.nullable().describe("The end of the last sync that succeeded."),
  lastError: z.string().nullable(),
  policyError: z.string().nullable().describe("What is wrong with its `.idiometer.yaml`."),
};

export const Repository = z
  .object({
    name: z.string(),
    commits: z.int().describe("Commits scored."),
    score,
    change,
    ...counts,
    sparkline,
    lastCommitAt: moment.nullable(),
    webUrl: z.string().nullable(),
    branch: z.string().nullable(),
    team: z.string().nullable(),
    paused: z.boolean(),
    condition: z
      .string()
      .nullable()
      .describe("`empty`, `no-go` or `shallow`; null for an ordinary repository."),
    ...syncState,
    ...figures,
    isPartial: z.boolean().describe("Its first scoring has not reached the tip, so it has no figures yet."),
  })
  .meta({ id: "Repository" });

export const Point = z
  .object({
    ...Commit.pick({ sha: true, date: true, subject: true, author: true }).shape,
    score,
    change,
    ...counts,
    ...flows,
    ...figures,
    ...pullRequest,
  })
  .meta({ id: "Point", description: "The state after a commit, and what the commit did." });

const stats = { score, change, ...counts, violationsChange: z.int(), sparkline, ...figures };

export const RuleStanding = z
  .object({
    id: z.string(),
    pack: z.string(),
    summary: z.string(),
    weight: z.number(),
    countOnly,
    ...stats,
    severity,
  })
  .meta({ id: "RuleStanding" });

export const PackageStanding = z
  .object({ path: packagePath, hasSubpackages: z.boolean(), ...stats })
  .meta({ id: "PackageStanding", description: "Only the package's own files count." });

export const Finding = z
  .object({
    id: z.int().describe("It holds through the finding's life, until the history is scored again."),
    rule: z.string(),
    state: z.enum(["open", "silenced", "fixed", "removed"]).describe("At the newest commit."),
    path: z.string(),
    line: z.int(),
    column: z.int(),
    message: z.string(),
    snippet: z
      .object({ source: z.string(), firstLine: z.int(), line: z.int() })
      .describe(
        "The source at the commit that the list is of, with the numbers of its first line and of the finding's.",
      ),
    introducedBy: Commit.nullable(),
    endedBy: Commit.nullable(),
    permalink: z.string().nullable().describe("The line on GitHub, GitLab or Gitea."),
    repository: z.string(),
    fingerprint: z
      .string()
      .nullable()
      .describe("The same in every scoring of the history; null in one of the first format."),
    severity,
    teams: z.array(z.string()).describe("Today's owners of its file."),
    endLine: z.int().nullable(),
    endColumn: z.int().nullable(),
    fixable: z.boolean(),
    link: z
      .string()
      .nullable()
      .describe("The page that explains its rule, if that is a custom rule with a link."),
  })
  .meta({ id: "Finding" });
