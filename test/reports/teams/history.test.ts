import { rmSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { unpackRollup } from "@/reports/model/rollup";
import { breakdownOf } from "@/reports/repository/breakdown";
import { openRepository, reopen } from "@/reports/repository/open";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, goFile, inWeek, POLICY } from "./support";

const scores = (report, weeks) => report.trend.slice(-weeks).map(({ score }) => score);

test("neither a moved folder nor a reorganisation makes a step", async () => {
  const { succeed, report } = await createOrganisation();
  const repo = createGitRepo();
  const files = { "old/a.go": goFile("a", { good: 6, bad: 2 }), "old/gone.go": goFile("gone", { good: 8 }) };
  repo.commit(
    { ...files, "b.go": goFile("b", { bad: 9 }), CODEOWNERS: "/old/ @acme/red\n" },
    { date: inWeek(1) },
  );
  repo.commit({ "old/gone.go": null }, { date: inWeek(3) });
  await succeed("add", repo.dir);
  await succeed("sync");
  expect(scores(await report(4, { team: "red" }), 4)).toEqual([87.5, 87.5, 75, 75]);

  repo.git("mv", "old", "new");
  repo.commit({ CODEOWNERS: Buffer.from("\uFEFF/new/ @acme/blue\r\n", "utf16le") }, { date: inWeek(5) });
  await succeed("sync");
  const blue = await report(5, { team: "blue" });
  expect(scores(blue, 5)).toEqual([87.5, 87.5, 75, 75, 75]);
  expect(blue).toMatchObject({ introduced: 0, removed: 0, packages: { regressions: [], wins: [] } });
  expect((await report(5)).teams.map(({ name }) => name)).toEqual(["blue", "Unowned"]);
});

test("a repository that joins a team is in its score, but is no gain or loss", async () => {
  const { succeed, report } = await createOrganisation();
  const [tidy, messy] = [createGitRepo("tidy"), createGitRepo("messy")];
  tidy.commit({ "a.go": goFile("a", { good: 10, todo: 2 }) }, { date: inWeek(1) });
  messy.commit({ "README.md": "Soon." }, { date: inWeek(9) });
  messy.commit(
    { "a.go": goFile("a", { bad: 30, todo: 50 }), "b.go": "package p\nfunc (" },
    { date: inWeek(10) },
  );
  for (const { dir } of [tidy, messy]) await succeed("add", dir, "--team", "web");
  expect((await report(10, { team: "web" })).warnings).toMatchObject([
    { kind: "unscored" },
    { kind: "unscored" },
  ]);
  await succeed("sync");

  const web = await report(10, { team: "web" });
  expect(web).toMatchObject({
    score: 25,
    change: { week: 0, fourWeeks: 0 },
    introduced: 0,
    joined: ["messy"],
  });
  expect(scores(web, 3)).toEqual([25, 25, 25]);
  expect(web.rules.regressions).toEqual([]);
  expect(web.migrations).toMatchObject([{ remaining: 52, ratePerWeek: 0, addedBy: [] }]);
  expect(web.warnings).toMatchObject([{ kind: "skipped", message: expect.stringContaining("b.go") }]);
  expect((await report(9, { team: "web" })).score).toBe(100);
});

test("the policy's teams follow a repository's name", async () => {
  const teams = 'teams:\n  pay: { repos: billing }\n  web: { owners: "@acme/red" }\n';
  const { db, succeed, report } = await createOrganisation(undefined, POLICY + teams);
  const repo = createGitRepo("billing");
  repo.commit({ "a.go": goFile("a", { good: 4 }), CODEOWNERS: "* @acme/red" }, { date: inWeek(1) });
  await succeed("add", repo.dir);
  await succeed("sync");
  expect((await report(2)).teams).toMatchObject([{ name: "pay" }]);
  await editRepository(db, "billing", { name: "site" });
  expect((await report(2)).teams).toMatchObject([{ name: "web" }]);
});

test("a CODEOWNERS whose content is lost is reported, and stops no sync", async () => {
  const { succeed, report } = await createOrganisation();
  const repo = createGitRepo();
  repo.commit({ "a.go": goFile("a", { good: 4 }), "docs/CODEOWNERS": "* @acme/red" }, { date: inWeek(1) });
  const blob = repo.git("rev-parse", "HEAD:docs/CODEOWNERS");
  rmSync(path.join(repo.gitDir, "objects", blob.slice(0, 2), blob.slice(2)));
  await succeed("add", repo.dir);
  await succeed("sync");
  expect(await report(2)).toMatchObject({
    teams: [{ name: "Unowned", score: 100 }],
    warnings: [{ message: expect.stringContaining("docs/CODEOWNERS is not used") }],
  });
});

test("the time zone decides which week a commit is in, with no new sync", async () => {
  const { succeed, run } = await createOrganisation();
  const repo = createGitRepo();
  repo.commit({ "a.go": goFile("a", { good: 4 }) }, { date: inWeek(1) });
  repo.commit({ "a.go": goFile("a", { good: 4, bad: 1 }) }, { date: "2026-03-29T22:30Z" });
  await succeed("add", repo.dir);
  await succeed("sync");
  const introduced = async (IDIOMETER_TIMEZONE) =>
    JSON.parse(
      (await run(["report", "--week", "2026-W13", "--format", "json"], { IDIOMETER_TIMEZONE })).stdout,
    ).introduced;
  // Summer time began in Berlin that morning, so it was Monday there already.
  expect([await introduced("Europe/London"), await introduced("Europe/Berlin")]).toEqual([1, 0]);
});

test("over a long random history, reports agree with the history, and a rollup kept up equals a new one", async () => {
  const { db, succeed, report } = await createOrganisation();
  const repo = createGitRepo();
  const count = fc.nat(12);
  const sites = fc.record({ good: count, bad: count, goodJoin: count, badJoin: count, todo: count });
  const edit = fc.record({ folder: fc.constantFrom("red", "blue", "other"), file: fc.nat(2), sites });
  repo.commit({ CODEOWNERS: "/red/ @acme/red\n/blue/ @acme/blue\n" }, { date: inWeek(1) });
  await succeed("add", repo.dir);
  const steps = fc.sample(edit, { seed: 5, numRuns: 280 }).map(({ folder, file, sites }, index) => ({
    edits: [{ [`${folder}/f${file}.go`]: goFile(`f${file}`, sites) }],
    date: new Date(inWeek(1).getTime() + index * 13 * 3_600_000),
  }));
  for (const part of [steps.slice(0, 101), steps.slice(101, 249), steps.slice(249)]) {
    repo.commitAll(part);
    await succeed("sync");
  }

  const rollup = unpackRollup((await db.rollup.findFirstOrThrow()).data);
  const opened = await openRepository(db, ask({ repo: "sample" }));
  for (let number = 2; number <= 23; number++) {
    const week = `2026-W${String(number).padStart(2, "0")}`;
    const { whole, rules } = breakdownOf(reopen(opened, ask({ repo: "sample", package: "red", week })));
    const openOf = (rule) => rules.find(({ id }) => id === rule).violations;
    const red = await report(number, { team: "red" });
    expect(red.score).toBeCloseTo(whole.score);
    expect([red.introduced, red.fixed]).toEqual([whole.introduced, whole.fixed]);
    expect(red.migrations[0].remaining).toBe(openOf("no-todo"));
    for (const { rule, violations } of red.fixes) expect(violations).toBe(openOf(rule));
    expect(red.fixes.reduce((total, { points }) => total + points, red.score)).toBeCloseTo(100);
  }

  await db.rollup.deleteMany();
  // A sync that finds nothing new would skip the rollup.
  await db.repository.updateMany({ data: { scoredFrom: null } });
  await succeed("sync");
  expect(unpackRollup((await db.rollup.findFirstOrThrow()).data)).toEqual(rollup);
});
