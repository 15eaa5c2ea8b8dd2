import { expect, test } from "vitest";
import { listConfigChanges, weakeningsOf, weakeningsSeenAfter } from "@/reports/linters/config-changes";
import { OPERATOR } from "@/reports/model/query";
import { visibleRepositories } from "@/reports/model/tracked";
import { describeOnBothDatabases } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { policyFile, storeWith, sync, withEnv } from "./stores";

const config = (linters: string, more = "") =>
  `version: "2"\nlinters:\n  default: none\n  enable: [${linters}]\n${more}`;
const CODE = {
  "go.mod": "module example.com/shop\n\ngo 1.22\n",
  "a.go": "package shop\n\nfunc init() {}\n\nfunc init() {}\n\nvar a_b int\n",
};
const quarter = (from: string, to: string) => ({ start: Date.parse(from), end: Date.parse(to) });

async function track(dialect, repo, policy = "packs: []\ngolangci: on\n") {
  const store = withEnv(await storeWith(dialect, repo.dir), { IDIOMETER_POLICY: policyFile(policy) });
  const repositories = () => visibleRepositories(store.db, OPERATOR);
  return {
    async changes() {
      await sync(store);
      return listConfigChanges(store.db, await repositories());
    },
    news: async () => weakeningsSeenAfter(store.db, await repositories(), 0),
    during: async (period) => weakeningsOf(store.db, await repositories(), period),
  };
}

describeOnBothDatabases("the history of a config", (dialect) => {
  test("a weakening that a sync sees is news once, hides its findings, and is missing from earlier periods", async () => {
    const repo = createGitRepo();
    repo.commit({ ...CODE, ".golangci.yml": config("godot, lll") }, { date: "2024-01-10" });
    repo.commit({ ".golangci.yml": config("gochecknoinits, godot") }, { date: "2024-04-10" });
    const { changes, news, during } = await track(dialect, repo);
    expect(await changes()).toMatchObject([{ summary: "turned off lll", seenAt: null }, { weakens: false }]);
    expect(await news()).toEqual([]);

    repo.commit({ "b.go": "package shop\n" });
    await changes();
    repo.commit({ ".golangci.yml": config("godot") }, { date: "2024-08-10" });
    repo.commit({ ".golangci.yml": config("lll") }, { date: "2024-08-11" });
    const [godot, inits] = await changes();
    expect([godot, inits]).toMatchObject([
      { changes: ["turned off godot", "turned on lll"], hiddenFindings: 0 },
      { summary: "turned off gochecknoinits", hiddenFindings: 2 },
    ]);
    expect(await news()).toEqual([godot, inits]);

    const summaries = async (period) =>
      Object.values(await during(period)).map((list) => list.map(({ summary }) => summary));
    // lll is back, and gochecknoinits came only in April.
    expect(await summaries(quarter("2024-01-01", "2024-04-01"))).toEqual([[], ["turned off godot"]]);
    expect(await summaries(quarter("2024-04-01", "2024-07-01"))).toEqual([
      ["turned off lll"],
      ["turned off godot", "turned off gochecknoinits"],
    ]);
    expect(await summaries(quarter("2024-10-01", "2025-01-01"))).toEqual([[], []]);

    repo.git("commit", "--amend", "-m", "Reworded");
    expect(await changes()).toMatchObject([
      { sha: repo.git("rev-parse", "HEAD"), title: "Reworded", seenAt: godot.seenAt },
      inits,
      {},
      {},
    ]);
    repo.git("reset", "--hard", "HEAD~2");
    expect(await changes()).toHaveLength(2);
    expect(await news()).toEqual([]);
  });
});

test("a broken config is an entry, and renames, migrations and other folders weaken nothing", async () => {
  const repo = createGitRepo();
  const first =
    "linters: { disable-all: true, enable: [lll, godot] }\nissues: { exclude-dirs-use-default: false }\n";
  const second = (linters) => config(linters, "  exclusions: { generated: lax }\n");
  repo.commit({ ...CODE, ".golangci.yml": first });
  repo.commit({ ".golangci.yml": null, ".golangci.yaml": second("godot, lll") });
  repo.commit({ "vendor/x/.golangci.yml": config("lll"), "go.mod": "module example.com/other\n" });
  repo.commit({ ".golangci.yaml": "linters: [" });
  repo.commit({ ".golangci.yaml": second("lll, ourplugin") });
  repo.commit({ ".golangci.yaml": null });
  const { changes, during } = await track("sqlite", repo, "packs: []\n");
  expect((await changes()).reverse()).toMatchObject([
    { file: ".golangci.yml", weakens: false },
    { file: ".golangci.yaml", weakens: false, changes: [], error: null },
    { weakens: false, changes: [], error: expect.stringContaining(".golangci.yaml:1:") },
    { weakens: true, changes: ["turned off godot", "turned on ourplugin"], error: null },
    { file: ".golangci.yaml", weakens: true, summary: expect.stringContaining("deleted") },
  ]);
  // The config is not followed, so no figure depends on it.
  expect(await during(quarter("2024-01-01", "2025-01-01"))).toMatchObject({
    weakenings: [{}, {}],
    leftOut: [],
  });
});

test("the policy file has a history too, and so has a config that it names", async () => {
  const repo = createGitRepo();
  const policy = "golangci: ci/lint.yml\n";
  repo.commit({ ...CODE, ".idiometer.yaml": policy, "ci/lint.yml": config("godot, lll") });
  const { changes } = await track("sqlite", repo, "packs: []\nrules: { mixed-caps: on }\n");
  await changes();
  repo.commit({ "ci/lint.yml": config("lll") });
  expect((await changes())[0]).toMatchObject({ file: "ci/lint.yml", summary: "turned off godot" });
  repo.commit({ ".idiometer.yaml": `${policy}exclude: [a.go]\n` });
  repo.commit({ ".idiometer.yaml": `${policy}exclude: [a.go]\n# Why not.\n` });
  expect((await changes()).slice(0, 2)).toMatchObject([
    { file: ".idiometer.yaml", changes: [] },
    { summary: "excluded `a.go`", hiddenFindings: 1 },
  ]);
});
