import { beforeAll, expect, test } from "vitest";
import { previewDigest } from "@/reports/digest/compose";
import { notesOf, reportHeadlines } from "@/reports/render/headlines";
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
  await company.succeed("add", repo.dir, "--team", "platform");
  await company.succeed("sync");
  await company.db.repository.updateMany({ data: { url: "https://github.com/acme/sample" } });
});

test("a verdict names the team that added findings, not the one that deleted good code", async () => {
  const { verdict, rules, bugs } = await company.report(2);
  expect(verdict).toMatch(
    /^The organisation added 1 finding net \(1 introduced\); 1 bug was introduced; red added most \(1\)/,
  );
  expect(verdict).not.toContain("green");
  const commit = {
    sha: merge,
    title: "Read it all",
    pullRequestUrl: "https://github.com/acme/sample/pull/12",
  };
  expect(rules.regressions).toMatchObject([{ rule: "read-all", commits: [commit] }]);
  expect(bugs.introduced).toMatchObject([{ path: "red/a.go", source: "ioutil.ReadAll(nil)", commit }]);
  expect((await company.report(2, { team: "green" })).verdict).toMatch(
    /neither introduced nor fixed a finding; the score fell .* because code that complies was deleted/,
  );
});

test("a score that rises while findings pile up is explained", async () => {
  expect((await company.report(3)).verdict).toMatch(
    /added 1 finding net .*the score rose \S+ only because code that complies was added/,
  );
});

test("bugs outside tests come before any number of other findings", async () => {
  const { teams, fixes, bugs } = await company.report(3);
  expect(teams.map(({ name }) => name)).toEqual(["red", "blue", "green", "platform"]);
  expect(fixes.map(({ rule }) => rule)).toEqual(["read-all", "join", "no-todo"]);
  expect(bugs.open.map(({ path }) => path).slice(0, 3)).toEqual(["red/a.go", "red/a.go", "green/g_test.go"]);
  expect(notesOf(await company.report(3, { team: "blue" })).at(-1)).toMatch(
    /^Number 2 of 4 .* 0 open bugs outside tests, .* 1 file edit in this week/,
  );
});

test("a suppression is no progress, and deleting one introduces nothing", async () => {
  const hidden = await company.report(4, { team: "red" });
  expect(hidden).toMatchObject({
    net: -1,
    silenced: 1,
    rules: { wins: [] },
    targets: [{ value: 2, suppressed: 1, status: "not-converging" }],
  });
  expect(reportHeadlines(hidden)[1]).toMatchObject({ value: "−1", tone: "plain" });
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

test("the digest shows new bugs with their lines, targets and a trend, and its button opens the report", async () => {
  const {
    digest: { html, text },
  } = await previewDigest(company.db, ask({ team: "red", week: "2026-W02" }), "https://example.com");
  expect(text).toMatch(
    /▁█ Open findings over 2 weeks: from 1 to 2[^]*NEW BUGS[^]*ioutil.ReadAll\(nil\)[^]*Read it all #12[^]*TARGETS/,
  );
  expect(text).toContain("Open the full report: https://example.com/teams/red?week=2026-W02");
  expect(html + text).not.toMatch(/<img|someone/);
});
