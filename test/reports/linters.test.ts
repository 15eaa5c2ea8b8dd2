import { beforeAll, expect, test } from "vitest";
import { enableRules } from "@/app/policy/enable-rules";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { listExceptions, searchExceptions } from "@/reports/exceptions/search";
import { summariseExceptions } from "@/reports/exceptions/summary";
import { findingList, findingScope } from "@/reports/findings/list";
import { reportLinters } from "@/reports/linters/usage";
import { chooseRules, ruleRows } from "@/reports/rules/list";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { policyFile, sync, withEnv } from "@/test/worker/sync/stores";

const POLICY = `packs: []
rules: { mixed-caps: on }
golangci: { version: "2", linters: { default: none, enable: [gochecknoinits, lll] } }
`;
const CONFIG = `version: "2"
linters:
  default: none
  enable: [lll, wrapcheck, ourplugin]
  exclusions: { rules: [{ path: legacy/, linters: [wrapcheck] }] }
`;
const file = (...comments: string[]) =>
  `package a\n\n${comments.map((comment, n) => `var v${n} int ${comment}\n`).join("\n")}`;

describeOnBothDatabases("linters and their suppressions", (dialect) => {
  let db;
  beforeAll(async () => {
    const store = withEnv(await temporaryStore(dialect), { IDIOMETER_POLICY: policyFile(POLICY) });
    db = store.db;
    const [shop, vault] = [createGitRepo("shop"), createGitRepo("vault")];
    const first = { CODEOWNERS: "/red/ @acme/red\n", ".golangci.yml": CONFIG };
    shop.commit({ ...first, "red/a.go": file("//nolint:wrapcheck", "//nolint") }, { date: "2024-01-01" });
    shop.commit(
      {
        "red/a.go": file("", "//nolint:wrapcheck"),
        "b.go": `${file("//nolint:wrapcheck,dupl // why", "// #nosec")}\nfunc init() {}\n\nvar a_b int\n`,
      },
      { date: "2024-06-01" },
    );
    vault.commit({ "a.go": file("//nolint:secretlint") });
    await addRepository(db, { url: shop.dir });
    await addRepository(db, { url: vault.dir });
    await db.repository.update({ where: { name: "vault" }, data: { visibleTo: '["group:core"]' } });
    await sync(store);
  });
  const asViewer = (params = {}) => ({ ...ask(params), viewer: { isAdmin: false, names: [] } });

  test("each linter has its repositories, exclusions and suppressions, without limited repositories", async () => {
    const { linters, repositories } = await reportLinters(db, asViewer());
    expect(linters).toMatchObject([
      { name: "wrapcheck", repositories: ["shop"], exclusions: 1, suppressions: 2, isRequired: false },
      { name: "lll", status: "measured", rules: ["line-length"], exclusions: 0, isRequired: true },
      { name: "ourplugin", status: "not measured", repositories: ["shop"] },
      { name: "dupl", repositories: [], suppressions: 1 },
      { name: "gosec", repositories: [], suppressions: 1 },
      { name: "gochecknoinits", repositories: [], isRequired: true },
    ]);
    expect(repositories).toMatchObject([
      { company: { shortfalls: [{ text: "does not run gochecknoinits" }] } },
    ]);
    expect((await reportLinters(db, ask({ repo: "vault" }))).repositories).toMatchObject([
      { file: null, suppressions: 1, company: { shortfalls: [{ text: "has no golangci-lint config" }] } },
    ]);
  });

  test("the summary of the exceptions agrees with their list and their trend", async () => {
    const search = (params) => searchExceptions(db, asViewer(params), Date.parse("2024-07-01"));
    const whole = await search({});
    const summary = await summariseExceptions(db, whole);
    expect(summary).toMatchObject({ total: 3, withoutReason: 2, needingAttention: 0, trend: { change: 1 } });
    expect([...new Set(summary.trend.points.map(({ values }) => values[0]))]).toEqual([0, 2, 3]);
    expect(summary.byTeam).toEqual([
      { name: "Unowned", total: 2, withoutReason: 1 },
      { name: "red", total: 1, withoutReason: 1 },
    ]);
    for (const [by, counts] of Object.entries({ linter: summary.byLinter, team: summary.byTeam })) {
      for (const { name, total, withoutReason } of counts) {
        const part = await search({ [by]: name });
        expect(listExceptions(part, {}).total).toBe(total);
        expect(listExceptions(part, { reason: "none" }).total).toBe(withoutReason);
        expect((await summariseExceptions(db, part)).trend.points.at(-1).values).toEqual([total]);
      }
    }
    expect(listExceptions(whole, { reason: "given" }).items).toMatchObject([
      { text: "//nolint:wrapcheck,dupl // why", linters: ["wrapcheck", "dupl"], status: "unmeasured" },
    ]);
  });

  test("a linter or a check narrows findings and rules", async () => {
    const findings = async (params) =>
      (await findingList(await findingScope(db, ask(params)))).items.map(({ rule }) => rule);
    expect(await findings({ linter: "gochecknoinits" })).toEqual(["no-init"]);
    expect(await findings({ repo: "shop", linter: "ST1003" })).toEqual(["mixed-caps"]);
    await expect(findings({ linter: "gochecknoinit" })).rejects.toThrow('"gochecknoinit"');
    await expect(findings({ repo: "shop", linter: "dupl" })).rejects.toThrow('"dupl"');
    const rules = async (params) =>
      chooseRules(await ruleRows(db, ask(params)), ask(params)).map(({ id }) => id);
    expect(await rules({ linter: "lll" })).toEqual(["line-length"]);
    expect(await rules({ q: "errorlint" })).toEqual(expect.arrayContaining(["errors-is", "errors-as"]));
    expect(await rules({ q: "ST1003" })).toContain("mixed-caps");
  });
});

test.each([
  ["", "rules:\n  a: on\n  b: on\n"],
  ["# Ours.\npacks: []\nrules:\n", "# Ours.\npacks: []\nrules:\n  a: on\n  b: on\n"],
  ["rules:\n  a: off # noisy\n  b: {enabled: off, max: 3}\n", "rules:\n  a: on # noisy\n  b: {max: 3}\n"],
  ["rules: [", "rules: ["],
])("turning rules on in %j", (policy, draft) => {
  expect(enableRules(policy, ["a", "b"])).toBe(draft);
});
