import { z } from "zod";
import { MIGRATION_STATUSES } from "../../../reports/teams/projection";
import { WARNING_KINDS } from "../../../reports/teams/warnings";
import { Scope } from "./subscriptions";

export const WEEK = {
  week: z.string().describe("An ISO week, such as 2026-W10; the one just ended unless given."),
};

const figure = z.number().nullable();
const names = z.array(z.string());
const Compliance = z.object({ checked: z.int(), violations: z.int(), compliance: figure });
const Commit = z.object({ repository: z.string(), sha: z.string(), subject: z.string() });

const Standing = z.object({
  score: figure,
  change: z.object({ week: figure, fourWeeks: figure, twelveWeeks: figure }).describe("In points."),
  allCode: Compliance,
  newCode: Compliance.describe("The sites that the week's commits wrote."),
  commits: z.int(),
  introduced: z.int(),
  fixed: z.int(),
  removed: z.int(),
  silenced: z.int(),
  unsilenced: z.int(),
  exempted: z.int().describe("Findings that were written already suppressed."),
  trend: z.array(z.object({ week: z.string(), score: figure })),
  joined: names.describe("Repositories first scored in the week. They count as no gain or loss."),
});

const Effect = z.object({
  introduced: z.int(),
  fixed: z.int(),
  removed: z.int(),
  points: z.number().describe("What these findings did to the score."),
});
const CommitEffect = Commit.extend(Effect.shape).meta({ id: "CommitEffect" });
const remainders = z.array(z.object({ name: z.string(), remaining: z.int() }));

const Migration = z
  .object({
    rule: z.string(),
    summary: z.string(),
    due: z.iso.date(),
    remaining: z.int(),
    status: z.enum(MIGRATION_STATUSES),
    isAtRisk: z.boolean(),
    ratePerWeek: figure.describe("How many fewer there were each week, over the last four."),
    projectedFinish: z.iso.date().nullable(),
    burnDown: z.array(z.object({ week: z.string(), remaining: figure })),
    teams: remainders,
    repositories: remainders,
    addedBy: z.array(CommitEffect).describe("Commits of the last four weeks that added to it."),
    addedByCount: z.int(),
  })
  .meta({ id: "Migration" });

const Overview = z.object({
  scope: Scope,
  week: z.object({
    id: z.string(),
    from: z.iso.date(),
    to: z.iso.date(),
    timeZone: z.string(),
    hasEnded: z.boolean(),
  }),
  verdict: z.string(),
  ...Standing.shape,
  lastActiveWeek: z.string().nullable(),
  teams: z.array(
    z.object({
      name: z.string(),
      isUnowned: z.boolean(),
      repositories: names,
      ...Standing.shape,
      migrationsAtRisk: z.int(),
      warnings: z.int(),
    }),
  ),
  migrations: z.array(Migration),
  warnings: z.array(
    z.object({
      kind: z.enum(WARNING_KINDS),
      repository: z.string(),
      message: z.string(),
      isWeekIncomplete: z.boolean().describe("Commits of the week may be missing."),
    }),
  ),
});

export const TeamComparison = Overview.meta({ id: "TeamComparison" });

const Move = Effect.extend({ repository: z.string(), commits: z.array(CommitEffect), commitCount: z.int() });
const RuleMove = Move.extend({ rule: z.string(), summary: z.string() });
const PackageMove = Move.extend({ package: z.string(), rules: names });
const gain = { violations: z.int(), points: z.number() };

export const TeamReport = Overview.extend({
  repositories: z.array(z.object({ name: z.string(), isWhole: z.boolean(), ...Standing.shape })),
  rules: z.object({ regressions: z.array(RuleMove), wins: z.array(RuleMove) }),
  packages: z.object({ regressions: z.array(PackageMove), wins: z.array(PackageMove) }),
  fixes: z.array(
    z.object({
      rule: z.string(),
      summary: z.string(),
      ...gain,
      repositories: z.array(z.object({ name: z.string(), ...gain })),
    }),
  ),
  suppressions: z.array(z.object({ commit: Commit, rule: z.string(), path: z.string(), line: z.int() })),
  departures: z.array(z.object({ repository: z.string(), departures: names })),
}).meta({ id: "TeamReport" });
