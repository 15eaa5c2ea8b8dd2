import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { savePolicyVersion } from "@/prisma/store/policy";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { policyFile, storeWith } from "@/test/worker/sync/stores";
import { addServices, DRAFT } from "./support";

describeOnBothDatabases("a preview", (dialect) => {
  let store, repos;
  beforeAll(async () => {
    store = await temporaryStore(dialect);
    repos = await addServices(store.db);
    await savePolicyVersion(store.db, { text: "packs: []\n", basedOn: 0, savedBy: null });
    await callCli(["sync"], store);
  });

  function preview(text, args = [], env = {}) {
    const file = path.join(store.data, "draft.yaml");
    writeFileSync(file, text);
    return runCli(["preview", file, ...args], { ...store, env: { ...store.env, ...env } });
  }
  const figures = async (text, ...args) =>
    JSON.parse((await preview(text, ["--format", "json", ...args])).stdout);
  const rows = (shifts) => shifts.map(({ name, before, after }) => [name, before, after]);

  test("a new rule's findings come by team and repository, with samples and its history, and nothing is stored", async () => {
    const stored = () => store.db.history.findMany();
    const before = await stored();
    const { rules, teams, repositories, months, warnings } = await figures(DRAFT);
    expect(rules).toMatchObject([
      { name: "slices-sort", change: "new", after: 3, fixable: 3, history: [1, 4, 3] },
    ]);
    expect(months).toEqual(["2024-01", "2024-02", "2024-03"]);
    expect(rows(teams)).toEqual([
      ["red", 0, 2],
      ["Unowned", 0, 1],
    ]);
    expect(rules[0].teams).toEqual([
      { name: "red", before: 0, after: 2, fixable: 2 },
      { name: "Unowned", before: 0, after: 1, fixable: 1 },
    ]);
    expect(rows(repositories)).toEqual([
      ["api", 0, 2],
      ["web", 0, 1],
    ]);
    expect(rules[0].samples[1]).toMatchObject({
      repository: "web",
      path: "web.go",
      line: 6,
      source: "sort.Strings(a)",
    });
    expect(warnings).toEqual([]);
    expect(await stored()).toEqual(before);
  });

  test("as text it says when a rule matches nothing, and takes names", async () => {
    const { code, stdout, stderr } = await preview(`${DRAFT}  - { id: typo, avoid: { use: fmt.Printn } }\n`, [
      "web",
    ]);
    expect(code).toBe(0);
    expect(stdout).toContain("The draft adds 1 finding, in 1 of 1 repository.");
    expect(stdout).toMatch(/FIXABLE\nslices-sort +red +0 +1 +\+1 +1 of 1 \(100%\)\n\n/);
    expect(stdout).not.toContain("typo");
    expect(stdout).toContain("+ web/web.go:6 (slices-sort)");
    expect(stdout).toMatch(/HISTORY +2024-02\nslices-sort +1\n/);
    expect(stderr).toContain("The rule typo matches nothing in 1 repository. Check its spelling");
  });

  test("it names the enabled linters that it cannot measure, and doubts no built-in rule's spelling", async () => {
    const { warnings } = await figures(
      "packs: []\ngolangci: { linters: { default: none, enable: [misspell, nakedret] } }",
    );
    expect(warnings).toEqual(["These figures leave out enabled linters that no rule measures: misspell."]);
  });

  test("a pack lists only the rules and teams that change", async () => {
    const { stdout } = await preview("packs: [modern-go]\nrules: { mixed-caps: on }\n");
    expect(stdout).not.toMatch(/ 0 +0 |mixed-caps/);
    const reowned = await figures("packs: []\nteams: { blue: [main.go] }\n");
    expect(reowned).toMatchObject({ rules: [], teams: [], repositories: [] });
  });

  test("a mistake, an unknown name and the time limit each exit with 2", async () => {
    const refusal = (message) => ({ code: 2, stderr: expect.stringContaining(message) });
    expect(
      await preview(DRAFT.replace('replace: "slices.Sort($S', 'replace: "slices.Sort($T')),
    ).toMatchObject(refusal("draft.yaml:7:"));
    expect(await preview(DRAFT, ["wbe"])).toMatchObject(refusal('no repository named "wbe"'));
    const endless = `custom: [{ id: slow, avoid: { name: '^(a+)+$' } }]`;
    repos.web.commit({ "slow.go": `package web\n\nvar ${"a".repeat(60)}b = 1\n` });
    await callCli(["sync"], store);
    expect(await preview(endless, [], { IDIOMETER_PREVIEW_TIMEOUT: "1s" })).toMatchObject(
      refusal("stopped after 1 second"),
    );
  });

  test("once saved it measures what it promised, and the next draft is set against it, even with no clone here", async () => {
    await savePolicyVersion(store.db, { text: DRAFT, basedOn: 1, savedBy: null });
    await callCli(["sync"], store);
    const open = JSON.parse((await callCli(["findings", "--format", "json"], store)).stdout);
    expect(open).toHaveLength(3);

    rmSync(path.join(store.data, "clones"), { recursive: true });
    const narrower = await figures(
      `${DRAFT}    severity: bug\nexclude: [red/]\nteams: { blue: [main.go] }\n`,
    );
    expect(narrower.rules).toMatchObject([
      { before: 3, after: 2, samples: [{ path: "red/a.go", isGone: true }] },
    ]);
    expect(rows(narrower.teams)).toEqual([
      ["Unowned", 1, 0],
      ["blue", 0, 1],
      ["red", 2, 1],
    ]);
    expect(narrower.settings).toEqual(['slices-sort: severity goes from "design" to "bug".']);
  });
});

test("one repository's endless pattern fails no preview, and a draft's own names the repository", async () => {
  const store = await temporaryStore();
  const { web } = await addServices(store.db);
  const endless = "custom: [{ id: slow, avoid: { name: '^(a+)+$' } }]\n";
  web.commit({ ".idiometer.yaml": endless, "slow.go": `package web\n\nvar ${"a".repeat(60)}b = 1\n` });
  const preview = (text, ...args) =>
    runCli(["preview", policyFile(text), "--format", "json", ...args], store);

  // A new exclusion makes every rule run, the repository's own among them.
  const { code, stdout } = await preview(`${DRAFT}exclude: [nothing/]\n`);
  expect(code).toBe(0);
  expect(JSON.parse(stdout).rules).toContainEqual(expect.objectContaining({ name: "slices-sort", after: 3 }));

  web.commit({ ".idiometer.yaml": null });
  expect(await preview(endless, "web")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/fails in web.*"slow" does not finish/),
  });
});

test("a preview deletes its folder, and those that killed previews left, but not that of one still running", async () => {
  const store = await temporaryStore();
  const folder = path.join(store.data, "previews");
  const [left, running] = [`${Date.now() - 1}-a`, `${Date.now() + 3_600_000}-b`];
  for (const name of [left, running]) mkdirSync(path.join(folder, name, "1.git"), { recursive: true });
  await runCli(["preview", policyFile(DRAFT)], store);
  expect(readdirSync(folder)).toEqual([running]);
});

test("a preview names a config that it cannot read", async () => {
  const store = await temporaryStore();
  const { web } = await addServices(store.db);
  web.commit({ ".golangci.yml": "version: 3" });
  const { stderr } = await runCli(["preview", policyFile("golangci: on"), "web"], store);
  expect(stderr).toMatch(/config of web cannot be read.*\.golangci\.yml:1:10: Versions 1 and 2/);
});

test("a preview names the repositories whose own config would be left aside", async () => {
  const repo = createGitRepo();
  repo.commit({
    "a.go": 'package a\n\nimport "os"\n\nfunc f() {\n\tos.Remove("a")\n}\n',
    ".golangci.yml": 'version: "2"\nlinters: { exclusions: { presets: [std-error-handling] } }\n',
  });
  const store = await storeWith("sqlite", repo.dir);
  const warningsOf = async (draft) =>
    JSON.parse((await runCli(["preview", policyFile(draft), "--format", "json"], store)).stdout).warnings;
  expect(await warningsOf("rules: { errcheck: on }")).toEqual([
    expect.stringMatching(/not followed.*: sample/),
  ]);
  expect(await warningsOf("rules: { errcheck: on }\ngolangci: on")).toEqual([]);
  expect(await warningsOf("custom: [{ id: remove, avoid: { use: os.Remove } }]")).toEqual([]);
});

test("a rule that needs types comes with the share of calls that it skips", async () => {
  const repo = createGitRepo();
  repo.commit({
    "a.go": 'package a\n\nimport "example.com/queue"\n\nfunc f() {\n\tqueue.Stop()\n\tf()\n}\n',
  });
  const store = await storeWith("sqlite", repo.dir);
  const file = path.join(store.data, "draft.yaml");
  writeFileSync(file, "rules: { errcheck: on }");
  const { warnings, rules } = JSON.parse((await runCli(["preview", file, "--format", "json"], store)).stdout);
  expect(rules.map(({ name }) => name)).not.toContain("unresolved-calls");
  expect(warnings).toEqual([expect.stringContaining("Not resolved: 1 of 2 calls (50%) in sample")]);
});
