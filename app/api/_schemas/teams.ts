import * as z from "zod";
import { MEASURES } from "@/lib/targets";
import { UNITS } from "@/reports/model/calendar";
import { FINDING_STATES } from "@/reports/model/finding-kinds";
import { MIGRATION_STATUSES } from "@/reports/teams/projection";
import { WARNING_KINDS } from "@/reports/teams/warnings";
import { counts, figures, flows, moment, pullRequest, RANGE, severities, severity } from "./common";
import { Exception } from "./exceptions";
import { Scope } from "./subscriptions";

export const PERIOD = {
  week: z.string().describe("An ISO week, such as 2026-W10; the one just ended unless a period is given."),
  period: RANGE.period.describe("A week, a month (2026-05), a quarter (2026-Q2) or a year."),
  from: RANGE.from.describe("The first day of a range."),
  to: RANGE.to.describe("Its last day."),
};

const figure = z.number().nullable();
const names = z.array(z.string());
const Compliance = z.object({ checked: z.int(), violations: z.int(), compliance: figure });
const Commit = z.object({
  repository: z.string(),
  sha: z.string(),
  subject: z.string(),
  date: moment,
  ...pullRequest,
});

const Figures = z.object({
  score: figure,
  allCode: Compliance,
  newCode: Compliance.describe("The sites that the period's commits wrote."),
  commits: z.int(),
  edits: z.int().describe("The files that those commits changed, in all."),
  ...flows,
  exempted: z.int().describe("Findings that were written already suppressed."),
  ...counts,
  ...figures,
  densityChange: figure,
  urgent: z.int().describe("Open bugs outside test code."),
  newBugs: z.int().describe("The bugs among `introduced`."),
});

const Stats = Figures.extend({
  change: z
    .object({ period: figure, week: figure, fourWeeks: figure, twelveWeeks: figure })
    .describe("Of the score, in points."),
  trend: z.array(
    z.object({
      week: z.string(),
      score: figure,
      violations: figure,
      density: figure,
      severities: severities.nullable(),
    }),
  ),
  joined: names.describe(
    "Repositories first scored in the period. What they arrive with is no gain or loss.",
  ),
});

const Effect = z.object({
  unsilenced: z.int(),
  introduced: z.int(),
  fixed: z.int(),
  removed: z.int(),
  points: z.number().describe("What these findings did to the score."),
});
const CommitEffect = Commit.extend(Effect.shape).meta({ id: "CommitEffect" });
const remainders = z.array(
  z.object({ name: z.string(), remaining: z.int(), suppressed: z.int(), isAtRisk: z.boolean() }),
);

const projection = {
  due: z.iso.date(),
  suppressed: z.int().describe("The suppressed findings that count as still there."),
  status: z.enum(MIGRATION_STATUSES),
  isAtRisk: z.boolean(),
  ratePerWeek: figure.describe("How much nearer it came each week, over the last four."),
  projectedFinish: z.iso.date().nullable(),
};

const Target = z
  .object({
    measure: z.enum(MEASURES),
    goal: z.number(),
    team: z.string().optional(),
    repo: z.string().optional(),
    rule: z.string().optional(),
    severity: severity.optional(),
    value: figure,
    ...projection,
    trend: z.array(z.object({ week: z.string(), value: figure })),
  })
  .meta({ id: "Target" });

const Period = z.object({
  id: z.string(),
  unit: z.enum([...UNITS, "range"]),
  from: z.iso.date(),
  to: z.iso.date(),
  timeZone: z.string(),
  hasBegun: z.boolean(),
  hasEnded: z.boolean(),
  isCurrent: z
    .boolean()
    .describe("It is running or is the latest to have ended, so targets and migrations are as of today."),
});

const Migration = z
  .object({
    rule: z.string(),
    summary: z.string(),
    onlyIn: z
      .string()
      .nullable()
      .describe("Its one repository, where the rule has another date or meaning elsewhere."),
    remaining: z.int(),
    ...projection,
    burnDown: z.array(z.object({ week: z.string(), remaining: figure })),
    teams: remainders,
    repositories: remainders,
    addedBy: z.array(CommitEffect).describe("Commits of the last four weeks that added to it."),
    addedByCount: z.int(),
  })
  .meta({ id: "Migration" });

const Weakening = z
  .object({
    repository: z.string(),
    sha: z.string(),
    time: moment,
    title: z.string(),
    file: z.string(),
    summary: z.string(),
    hiddenFindings: z
      .int()
      .nullable()
      .describe("The open findings that it hid; null unless a sync saw it arrive."),
  })
  .meta({ id: "ReportedWeakening" });

const Overview = z.object({
  scope: Scope,
  period: Period,
  previous: Figures.extend({ id: z.string(), change: figure }).describe("The period before."),
  rank: z.object({ place: z.int(), of: z.int() }).nullable().describe("A team's place in need of help."),
  targets: z.array(Target),
  verdict: z.string(),
  ...Stats.shape,
  lastActiveWeek: z.string().nullable(),
  teams: z.array(
    z.object({
      name: z.string(),
      isUnowned: z.boolean(),
      repositories: names,
      ...Stats.shape,
      migrationsAtRisk: z.int(),
      warnings: z.int(),
    }),
  ),
  migrations: z.array(Migration),
  weakenings: z.array(Weakening).describe("The period's commits that weakened a config."),
  leftOut: z
    .array(Weakening)
    .describe("Weakenings that took out of these figures something that was enforced in the period."),
  newSuppressions: z
    .object({ written: z.int(), standing: z.int().describe("Those still in the code."), linters: names })
    .nullable()
    .describe(
      "The suppression comments that the period wrote or widened, for any linter. Null under a filter.",
    ),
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

const Move = Effect.extend({
  repository: z.string(),
  commits: z.array(CommitEffect),
  commitCount: z.int(),
  severity,
});
const RuleMove = Move.extend({ rule: z.string(), summary: z.string() });
const PackageMove = Move.extend({ package: z.string(), rules: names });
const gain = { violations: z.int(), points: z.number() };

const findings = z.array(
  z.object({
    commit: Commit,
    rule: z.string(),
    path: z.string(),
    line: z.int(),
    message: z.string(),
    source: z.string(),
    state: z.enum(FINDING_STATES).describe("At the newest commit."),
    permalink: z.string().nullable(),
  }),
);

export const TeamReport = Overview.extend({
  repositories: z.array(z.object({ name: z.string(), isWhole: z.boolean(), ...Stats.shape })),
  rules: z.object({ regressions: z.array(RuleMove), wins: z.array(RuleMove) }),
  packages: z.object({ regressions: z.array(PackageMove), wins: z.array(PackageMove) }),
  fixes: z.array(
    z.object({
      rule: z.string(),
      summary: z.string(),
      severity,
      isLocal: z.boolean(),
      ...gain,
      repositories: z.array(z.object({ name: z.string(), ...gain })),
    }),
  ),
  bugs: z
    .object({ open: findings, introduced: findings, stillOpen: findings })
    .describe("The first eight of each."),
  openNewBugs: z.int().describe("The bugs that the period introduced and that are still open today."),
  suppressions: findings,
  exceptions: z
    .object({ items: z.array(Exception), total: z.int(), needingAttention: z.int() })
    .describe("The suppression comments that stand today, whatever the period; `items` has the first 50."),
  departures: z.array(z.object({ repository: z.string(), departures: names })),
}).meta({ id: "TeamReport" });
