import { beforeAll, expect, test } from "vitest";
import { previewDigest } from "@/reports/digest/compose";
import { detailsOf } from "@/reports/render/details";
import { commitNamer, plainText } from "@/reports/render/lines";
import { summaryOf } from "@/reports/render/summary";
import { verdictOf } from "@/reports/teams/verdict";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { createOrganisation, goFile, inWeek, POLICY } from "./support";

const TARGETS = `targets:
  - { team: red, severity: bug, findings: 0, due: 2026-03-31 }
  - { repo: sample, score: 10, due: 2026-03-31 }
  - { team: rde, density: 1, due: 2026-03-31 }
`;

let company, merge;
beforeAll(async () => {
  company = await createOrganisation(
    undefined,
    POLICY.replace("id: read-all,", "id: read-all, severity: bug,") + TARGETS,
  );
  const repo = createGitRepo();
  const commit = (week, files, message = undefined) => repo.commit(files, { date: inWeek(week), message });
  const red = (sites) => ({ "red/a.go": goFile("a", { good: 20, ...sites }) });
  commit(1, {
    CODEOWNERS: "/green/ @acme/green\n/*.go @acme/green\n/red/ @acme/red\n/blue/ @acme/blue\n",
    ...red({ bad: 1 }),
    "blue/b.go": goFile("b", { badJoin: 30, todo: 1 }),
    "green/g.go": goFile("g", { goodJoin: 200 }),
    "green/g_test.go": goFile("t", { bad: 5 }),
  });
  merge = commit(
    2,
    { "green/g.go": null, ...red({ bad: 2 }) },
    "Merge pull request #12 from someone/branch\n\nRead it all",
  );
  commit(3, { "green/g.go": goFile("g", { goodJoin: 300 }), "blue/c.go": goFile("c", { badJoin: 1 }) });
  commit(4, red({ bad: 1, ignored: 1 }));
  commit(5, red({ bad: 2 }));
  commit(6, { "blue/b.go": goFile("b", { badJoin: 30, todo: 1 }).replace("TODO()", "TODO() //nolint") });
  commit(7, { "red/b.go": goFile("b", { bad: 1 }), "red/c.go": goFile("c", { bad: 1 }) });
  commit(8, { "red/b.go": goFile("b", { good: 1 }) });
  await company.succeed("add", repo.dir, "--team", "platform");
  await company.succeed("sync");
  await company.db.repository.updateMany({ data: { url: "https://github.com/acme/sample" } });
});

test("a verdict goes by findings, and not by the score", async () => {
  const { verdict, rules, bugs } = await company.report(2);
  expect(verdict).toBe(
    "The organisation got worse: 1 finding introduced. 1 bug was introduced. Team red needs help most.",
  );
  const commit = {
    sha: merge,
    title: "Read it all",
    pullRequestUrl: "https://github.com/acme/sample/pull/12",
  };
  expect(rules.regressions).toMatchObject([{ rule: "read-all", commits: [commit] }]);
  expect(bugs.introduced).toMatchObject([{ path: "red/a.go", source: "ioutil.ReadAll(nil)", commit }]);
  expect((await company.report(2, { team: "green" })).verdict).toBe(
    "green held steady: no finding was introduced or fixed.",
  );
});

test("a finding that comes with much new code is neither a gain nor a decline", async () => {
  expect((await company.report(3)).verdict).toMatch(
    /^The organisation did not improve: 1 finding introduced/,
  );
});

test("a new bug that has been fixed since is marked, and needs no decision", async () => {
  const report = await company.report(7);
  const summary = summaryOf(report);
  expect(summary.decisions.entries[0].details.map(plainText)).toEqual([
    expect.stringMatching(/^red\/c\.go:\d+ in sample \(read-all\)\.$/),
  ]);
  const { entries } = detailsOf(report, summary, commitNamer()).sections.find(
    ({ title }) => title === "New bugs",
  );
  expect(entries.map(({ figure }) => figure?.text)).toEqual(["fixed since", undefined]);
});

test.each([
  [0, ""],
  [1, " 2 bugs were introduced; 1 is open."],
  [2, " 2 bugs were introduced."],
])("with %d bugs open, the verdict agrees with that number", async (bug, concern) => {
  const report = await company.report(7, { team: "red" });
  expect(verdictOf({ ...report, severities: { ...report.severities, bug } })).toBe(
    `red got worse: 2 findings introduced.${concern}`,
  );
});

test("bugs outside tests come before any number of other findings", async () => {
  const { teams, fixes, bugs } = await company.report(3);
  expect(teams.map(({ name }) => name)).toEqual(["red", "blue", "green", "platform"]);
  expect(fixes.map(({ rule }) => rule)).toEqual(["read-all", "join", "no-todo"]);
  expect(bugs.open.map(({ path }) => path).slice(0, 3)).toEqual(["red/a.go", "red/a.go", "green/g_test.go"]);
  expect(summaryOf(await company.report(3, { team: "blue" })).notes).toEqual([
    "Ranked 2 of 3 teams, where 1 needs the most help.",
  ]);
  const { rows } = summaryOf(await company.report(3)).help;
  expect(rows.map(({ name }) => name.label)).toEqual(["red", "blue", "green"]);
});

test("a suppression is no progress, and deleting one introduces nothing", async () => {
  const hidden = await company.report(4, { team: "red" });
  expect(hidden).toMatchObject({
    net: -1,
    silenced: 1,
    rules: { wins: [] },
    targets: [{ value: 2, suppressed: 1, status: "not-converging" }],
  });
  expect(hidden.verdict).toBe("red did not improve: 1 finding suppressed.");
  expect(summaryOf(hidden).headlines[1]).toMatchObject({ value: "−1", tone: "plain" });
  expect(summaryOf(await company.report(4)).help.rows[0].net).toEqual({
    text: "−1 (1 suppressed)",
    tone: "plain",
  });
  const { digest } = await previewDigest(company.db, ask({ team: "red", week: "2026-W04" }), "");
  expect(digest.subject).toBe("Idiometer 2026-W04: red did not improve");
  const back = { introduced: 0, unsilenced: 1 };
  expect(await company.report(5, { team: "red" })).toMatchObject({ ...back, rules: { regressions: [back] } });
  expect((await company.report(6)).migrations).toMatchObject([
    { remaining: 1, suppressed: 1, isAtRisk: true },
  ]);
});

test("targets are measured, and one that names no known team is told by name", async () => {
  const { targets, warnings } = await company.report(6);
  expect(targets).toMatchObject([
    { team: "red", isAtRisk: true },
    { repo: "sample", status: "done" },
  ]);
  expect(warnings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('no team "rde". Did you mean "red"?') }),
  );
});

test("a team that CODEOWNERS leaves nothing is not listed with the repository, and is told why", async () => {
  expect((await company.report(6)).teams.at(-1)).toMatchObject({
    name: "platform",
    repositories: [],
    warnings: 1,
  });
  expect((await company.report(6, { team: "platform" })).warnings).toMatchObject([
    { message: expect.stringContaining("owns none of it") },
  ]);
});

test("the digest shows new bugs and a trend from zero, and its button opens the report", async () => {
  const {
    digest: { html, text },
  } = await previewDigest(company.db, ask({ team: "red", week: "2026-W02" }), "https://example.com");
  expect(text).toMatch(
    /▅█ Open findings over 2 weeks: from 1 to 2[^]*WHAT NEEDS A DECISION[^]*red\/a\.go[^]*Read it all #12/,
  );
  expect(text).toContain("Open the full report: https://example.com/teams/red?week=2026-W02");
  expect(html + text).not.toMatch(/<img|someone/);
});
