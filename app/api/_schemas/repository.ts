import { z } from "zod";
import { change, Commit, countOnly, counts, flows, moment, packagePath, score, sparkline } from "./common";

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
  })
  .meta({ id: "Repository" });

export const Point = z
  .object({ ...Commit.shape, score, change, ...counts, ...flows })
  .meta({ id: "Point", description: "The state after a commit, and what the commit did." });

const standing = { score, change, ...counts, violationsChange: z.int(), sparkline };

export const RuleStanding = z
  .object({
    id: z.string(),
    pack: z.string(),
    summary: z.string(),
    weight: z.number(),
    countOnly,
    ...standing,
  })
  .meta({ id: "RuleStanding" });

export const PackageStanding = z
  .object({ path: packagePath, hasSubpackages: z.boolean(), ...standing })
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
      .describe("The source as it was last seen, with the numbers of its first line and of the finding's."),
    introducedBy: Commit.nullable(),
    endedBy: Commit.nullable(),
    permalink: z.string().nullable().describe("The line on GitHub, GitLab or Gitea."),
  })
  .meta({ id: "Finding" });
