import { parse } from "csv-parse/sync";
import { makeOutdatedDue } from "@/prisma/store/repositories/sync-state";
import { beforeAll, expect, test } from "vitest";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { teamComparison } from "@/reports/teams/comparison";
import { describeOnBothDatabases } from "@/test/support/database";
import { ask } from "@/test/support/queries";
import { AWKWARD_SUBJECT, createShopOrganisation } from "./support";

const near = (value) => expect.closeTo(value, 6);

describeOnBothDatabases("the health report", (dialect) => {
  let shop;
  beforeAll(async () => void (shop = await createShopOrganisation(dialect)));

  test("says what moved a team, by how much, and in which commit", async () => {
    const report = await shop.report(10, { team: "payments" });
    expect(report.verdict).toBe("payments got worse: 4 findings introduced, 1 suppressed.");
    expect(report).toMatchObject({
      score: 87.5,
      change: { week: near(-10), fourWeeks: near(-10), twelveWeeks: null },
      commits: 2,
      introduced: 4,
      fixed: 0,
      newCode: { violations: 4 },
      lastActiveWeek: "2026-W08",
    });
    const move = { repository: "shop", introduced: 4, points: near(-10), commits: [{ sha: shop.slip }] };
    expect(report.rules).toMatchObject({ regressions: [{ rule: "read-all", ...move }], wins: [] });
    expect(report.packages).toMatchObject({ regressions: [{ package: "pay", ...move }], wins: [] });
    expect(report.suppressions).toMatchObject([
      { rule: "read-all", path: "pay/old.go", commit: { sha: shop.ignore } },
    ]);
    expect(JSON.stringify(report)).not.toMatch(/Ann Author|@ann/);
  });

  test("prices each fix at what it would add, as things stood in the week", async () => {
    const fixes = async (week) => (await shop.report(week, { team: "search" })).fixes;
    expect(await fixes(9)).toMatchObject([
      { rule: "read-all", violations: 5, points: near(500 / 30) },
      { rule: "join", violations: 1, points: near(100 / 30) },
    ]);
    expect(await fixes(10)).toMatchObject([{ violations: 3, points: near(10) }, { violations: 1 }]);
  });

  test("compares teams, who needs help first, and shows unowned code as such", async () => {
    const { teams, verdict } = await teamComparison(shop.db, ask({ week: "2026-W10" }));
    expect(teams).toMatchObject([
      { name: "payments", score: 87.5, migrationsAtRisk: 1 },
      { name: "search", change: { week: near(200 / 30) }, fixed: 2 },
      { name: "Unowned", isUnowned: true, score: 100 },
    ]);
    expect(verdict).toContain("Team payments needs help most.");
  });

  test("follows a migration by team and repository, with the commits that add to it", async () => {
    const [migration] = (await shop.report(10)).migrations;
    expect(migration).toMatchObject({
      rule: "no-todo",
      remaining: 12,
      status: "not-converging",
      teams: [
        { name: "payments", remaining: 11 },
        { name: "Unowned", remaining: 1 },
      ],
      repositories: [{ name: "shop", remaining: 12 }],
      addedBy: [{ subject: "Add a context", introduced: 1 }],
    });
    expect(migration.burnDown.slice(-4).map(({ remaining }) => remaining)).toEqual([11, 12, 12, 12]);
  });

  test("a quiet week, a first week and a week before any code each say so", async () => {
    const verdict = async (week) => (await shop.report(week, { team: "@acme/Search" })).verdict;
    expect(await verdict(5)).toMatch(/^search had a quiet week.* has 6 open findings\.$/);
    expect(await verdict(1)).toBe("search was scored for the first time: 6 open findings.");
    const { stdout } = await shop.run(["report", "--week", "2020-W53"]);
    expect(stdout).toContain("has no scored code in this week");
  });

  test("the command prints the same report as JSON, Markdown and CSV, with users' words as text", async () => {
    const print = (format) =>
      shop.succeed("report", "--team", "payments", "--week", "2026-W10", "--format", format);
    const report = await shop.report(10, { team: "payments" });
    expect(JSON.parse(await print("json"))).toEqual({ ...report, query: undefined });
    const markdown = await print("md");
    expect(markdown).toContain(report.verdict);
    expect(markdown).toContain(AWKWARD_SUBJECT.replace(/[<>[\]|*]/g, "\\$&"));
    const rows = parse(await print("csv"), { columns: true });
    expect(rows[0]).toMatchObject({
      kind: "team",
      team: "payments",
      period: "2026-W10",
      violations: "16",
      score: "87.5",
      change_1_week: "-10",
    });
    expect(rows).toContainEqual(
      expect.objectContaining({ kind: "rule", name: "read-all", commits: shop.slip }),
    );
  });

  test("a change of a repository's team shows at once, also where that team already owns paths", async () => {
    await editRepository(shop.db, "shop", { team: "core" });
    expect((await shop.report(10)).teams.map(({ name }) => name)).toEqual(["payments", "search", "core"]);
    await editRepository(shop.db, "shop", { team: "Payments" });
    // One set of files: read-all keeps 19 of 24, and join all 20.
    expect((await shop.report(10, { team: "payments" })).score).toBeCloseTo(50 * (19 / 24) + 50);
    await editRepository(shop.db, "shop", { team: "" });
    expect((await shop.report(10, { team: "payments" })).score).toBe(87.5);
  });

  test("says in each download that a repository waits to be scored under a new policy", async () => {
    const note = "1 repository is being scored again, so these figures may change.";
    const download = (format) => shop.succeed("report", "--week", "2026-W10", "--format", format);
    await makeOutdatedDue(shop.db, "another policy");
    for (const format of ["md", "html"]) expect(await download(format)).toContain(note);
    expect(await download("csv")).toContain("It is being scored again");
    await shop.succeed("sync");
    expect(await download("md")).not.toContain(note);
  });

  test("warns of a bad CODEOWNERS line, and of a stale or failing repository", async () => {
    const warnings = async (data) => {
      await shop.db.repository.updateMany({ data });
      return (await shop.report(10, { team: "search" })).warnings;
    };
    const badLine = { kind: "codeowners", message: expect.stringContaining(".github/CODEOWNERS line 3") };
    expect(await warnings({ lastSyncAt: new Date() })).toMatchObject([badLine]);
    expect(await warnings({ lastSyncAt: new Date(0) })).toMatchObject([{ kind: "stale" }, badLine]);
    const failing = { kind: "failing", message: expect.stringContaining("No such host.") };
    expect(await warnings({ lastError: "No such host." })).toMatchObject([failing, badLine]);
    expect((await shop.report(10)).verdict).toContain("1 repository is not up to date.");
    expect(await warnings({ lastSyncAt: new Date() })).toMatchObject([failing, badLine]);
    expect((await shop.report(10)).verdict).not.toContain("up to date");
  });

  test.each([
    [["--team", "paymnets"], {}, 'Did you mean "payments"?'],
    [["--repo", "nowhere"], {}, '"nowhere"'],
    [["--week", "2025-W53"], {}, '"2025-W53"'],
    [["--period", "2026-Q5"], {}, '--period is wrong. The period "2026-Q5"'],
    [["--period", "2026", "--from", "2026-01-01"], {}, '--period cannot go with "from"'],
    [["--from", "2026-02-01", "--to", "2026-01-01"], {}, "--from must not be later"],
    [[], { IDIOMETER_TIMEZONE: "Mars/Base" }, 'IDIOMETER_TIMEZONE: "Mars/Base"'],
  ])("refuses %j %j", async (args, env, cause) => {
    expect(await shop.run(["report", ...args], env)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });
});
