import { beforeAll, describe, expect, test } from "vitest";
import { DAY } from "@/lib/format";
import { parseWeek, weekAt } from "@/reports/model/calendar";
import { summaryOf } from "@/reports/render/summary";
import { project } from "@/reports/teams/projection";
import { healthReport } from "@/reports/teams/report";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, goFile, inWeek, POLICY } from "./support";

const WEEK = parseWeek("2026-W10", "UTC");

test.each([
  [[[90, 50, 40, 30, 20, 10]], 0, "2026-03-15", "on-track", "2026-03-15"],
  [[[90, 50, 40, 30, 20, 10]], 0, "2026-03-14", "late", "2026-03-15"],
  [[[12, 9]], 0, "2026-12-31", "on-track", "2026-03-29"],
  [[[90, 10, 10, 10, 10, 10]], 0, "2026-12-31", "not-converging", null],
  [[[5, 10]], 0, "2026-12-31", "not-converging", null],
  [[[10]], 0, "2026-12-31", "too-early", null],
  [[[20, 10]], 0, "2026-03-08", "overdue", "2026-03-15"],
  [[[20, 0]], 0, "2026-01-01", "done", null],
  // The whole finishes when its last team does.
  [
    [
      [90, 0],
      [5, 5],
    ],
    0,
    "2026-12-31",
    "not-converging",
    null,
  ],
  [
    [
      [90, 10],
      [5, 4],
    ],
    0,
    "2026-12-31",
    "on-track",
    "2026-04-05",
  ],
  [
    [
      [90, 10],
      [5, 5],
    ],
    4,
    "2026-12-31",
    "not-converging",
    null,
  ],
  [
    [
      [20, 10],
      [5, 5],
    ],
    5,
    "2026-12-31",
    "on-track",
    "2026-03-15",
  ],
])(
  "after the week to 8 March, %j with a limit of %d, due %s, is %s",
  (shares, limit, due, status, finish) => {
    expect(project({ shares, limit, due }, WEEK, WEEK.end)).toMatchObject({
      status,
      projectedFinish: finish,
      isAtRisk: ["late", "not-converging", "overdue"].includes(status),
    });
  },
);

test.each([
  [[10, 10], "2026-12-31", 0, "too-early"],
  [[100, 99], "2026-12-31", 13, "too-early"],
  [[10, 10], "2026-12-31", 14, "not-converging"],
  [[10, 10], "2026-03-01", 0, "overdue"],
  [[10, 10], "2026-03-12", 0, "not-converging"],
  [[20, 10], "2026-12-31", 0, "on-track"],
])("%j, due %s and set %d days ago, is %s", (share, due, days, status) => {
  const burnDown = { shares: [share], limit: 0, due, setAt: WEEK.end - days * DAY };
  expect(project(burnDown, WEEK, WEEK.end).status).toBe(status);
});

test("a goal is new for two weeks from its first sync, whatever happens to its date", async () => {
  const org = await createOrganisation(undefined, "packs: []\nrules: { mixed-caps: on }\n");
  const repo = createGitRepo();
  const syncWith = async (policy) => {
    repo.commit({ ".idiometer.yaml": policy }, { date: inWeek(2) });
    await org.succeed("sync");
  };
  const statusesIn = async (days) => {
    const { targets, migrations } = await healthReport(org.db, ask({}), Date.now() + days * DAY);
    return [...targets, ...migrations].map(({ status }) => status);
  };
  repo.commit({ "a.go": "package a\n\nvar bad_name int\n" }, { date: inWeek(1) });
  await org.succeed("add", repo.dir);
  await syncWith("targets: [{ findings: 0, due: 2099-01-01 }]\n");
  expect([await statusesIn(0), await statusesIn(14)]).toEqual([["too-early"], ["not-converging"]]);

  const { id, policy } = await org.db.history.findFirst();
  const aged = policy.replace(/\d{13}/, (time) => time - 30 * DAY);
  await org.db.history.update({ where: { id }, data: { policy: aged } });
  await syncWith("targets: [{ findings: 0, due: 2099-06-01 }]\nrules: { mixed-caps: { due: 2099-01-01 } }\n");
  expect(await statusesIn(0)).toEqual(["not-converging", "too-early"]);
});

describe("goals", () => {
  const GOALS = `targets:
  - { team: steady, rule: no-todo, findings: 0, due: 2026-03-15 }
  - { team: idle, rule: no-todo, findings: 0, due: 2026-03-07 }
  - { team: hiding, density: 1, due: 2026-12-31 }
  - { team: hiding, score: 99, due: 2026-12-31 }
  - { team: hiding, findings: 0, due: 2026-12-31 }
  - { rule: gofmt, findings: 0, due: 2026-12-31 }
`;
  let org;
  const reportAt = (now, params = {}) => healthReport(org.db, ask(params), now);
  beforeAll(async () => {
    org = await createOrganisation(undefined, POLICY + GOALS);
    const repo = createGitRepo();
    const commit = (week, files) => repo.commit(files, { date: inWeek(week) });
    commit(1, {
      CODEOWNERS: "/steady/ @acme/steady\n/idle/ @acme/idle\n/hiding/ @acme/hiding\n",
      "steady/a.go": goFile("a", { todo: 18 }),
      "idle/a.go": goFile("b", { todo: 1 }),
      "hiding/a.go": goFile("c", { good: 18, bad: 2 }),
    });
    commit(2, { "hiding/a.go": goFile("c", { good: 18, ignored: 2 }) });
    // Two are fixed each Wednesday, and the last two on 11 March.
    for (let week = 3; week <= 11; week++)
      commit(week, { "steady/a.go": goFile("a", { todo: 22 - 2 * week }) });
    await org.succeed("add", repo.dir);
    await org.succeed("sync");
  });

  test("keep their status on each day of a running period, until they are due", async () => {
    for (let day = 0; day < 9; day++) {
      const now = WEEK.start + day * DAY + 60_000;
      for (const params of [{}, { week: weekAt(now, "UTC").id }, { period: "2026-Q1" }]) {
        const { targets } = await reportAt(now, params);
        const statusOf = (name) => targets.find(({ team }) => team === name).status;
        expect([day, statusOf("steady"), statusOf("idle")]).toEqual([
          day,
          "on-track",
          day > 5 ? "overdue" : "not-converging",
        ]);
      }
    }
  });

  test("gain nothing by a suppression, in any measure", async () => {
    const { targets, violations } = await org.report(4, { team: "hiding" });
    expect(violations).toBe(0);
    expect(targets.map(({ value }) => value)).toEqual([expect.closeTo(2000 / 30), 90, 2]);
    for (const { trend, ...target } of targets) {
      expect(target).toMatchObject({ status: "not-converging", suppressed: 2 });
      expect(trend.at(-4).value).toBe(target.value);
    }
  });

  test("are at risk while one team fixes nothing", async () => {
    expect((await org.report(8)).migrations).toMatchObject([
      {
        status: "not-converging",
        teams: [
          { name: "steady", isAtRisk: false },
          { name: "idle", isAtRisk: true },
        ],
      },
    ]);
  });

  test("on a rule that is off are a warning", async () => {
    const { targets, warnings } = await org.report(8);
    expect(targets.map(({ rule }) => rule)).not.toContain("gofmt");
    expect(warnings).toMatchObject([{ message: expect.stringContaining('The rule "gofmt" is off.') }]);
  });

  test("are as of today, and in the verdict, only for a current period", async () => {
    const now = inWeek(10).getTime() + DAY;
    const [latest, older] = [await reportAt(now), await reportAt(now, { week: "2026-W08" })];
    expect([latest.period.id, latest.migrations[0].remaining]).toEqual(["2026-W09", 3]);
    expect(latest.verdict).toContain("at risk");
    expect(older.migrations[0].remaining).toBe(7);
    expect([summaryOf(latest).goals.entries.length, summaryOf(older).goals.entries.length]).toEqual([3, 0]);
    expect(older.verdict).not.toContain("at risk");
  });
});

test("a new team whose findings stall a migration is named as behind", async () => {
  const org = await createOrganisation(undefined, POLICY);
  const repo = createGitRepo();
  const commit = (week, files) => repo.commit(files, { date: inWeek(week) });
  commit(1, { CODEOWNERS: "/old/ @acme/old\n/new/ @acme/new\n", "old/a.go": goFile("a", { todo: 9 }) });
  commit(2, { "old/a.go": goFile("a", { todo: 1 }), "new/a.go": goFile("b", { todo: 2 }) });
  await org.succeed("add", repo.dir);
  await org.succeed("sync");
  const [{ status, teams }] = (await org.report(2)).migrations;
  expect(status).toBe("not-converging");
  expect(teams).toMatchObject([
    { name: "new", isAtRisk: true },
    { name: "old", isAtRisk: false },
  ]);
});
