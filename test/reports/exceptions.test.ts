import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { exceptionsOf } from "@/reports/exceptions/list";
import { loadSubject } from "@/reports/model/subject";
import { callCli } from "@/test/support/call-cli";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";

describeOnBothDatabases("exceptions", (dialect) => {
  test("each suppression is listed with its owner, age and standing, the neediest first", async () => {
    const store = await temporaryStore(dialect);
    store.env.IDIOMETER_POLICY = path.join(store.data, "policy.yaml");
    writeFileSync(
      store.env.IDIOMETER_POLICY,
      "packs: []\nrules: { mixed-caps: on }\nsuppressions: { reason: required }\n",
    );
    const repo = createGitRepo("shop");
    const old = "var a_b = 1 //idiometer:ignore mixed-caps until=2024-01-31 a wire name\n";
    repo.commit(
      { CODEOWNERS: "/red/ @acme/red\n", "red/a.go": `package red\n\n${old}` },
      { date: "2024-01-01" },
    );
    const others = "var c_d = 1 //nolint\n\nvar e = 1 //idiometer:ignore mixed-caps was e_f\n";
    repo.commit(
      { "red/a.go": `package red\n\nvar z = 0\n\n${old}`, "b.go": `package b\n\n${others}` },
      { date: "2024-01-21" },
    );
    await addRepository(store.db, { url: repo.dir });
    await callCli(["sync"], store);

    const list = async (params, moment) => {
      const { parts } = await loadSubject(store.db, ask(params));
      return (await exceptionsOf(store.db, parts, Date.parse(moment))).items;
    };
    expect(await list({}, "2024-02-01T00:00Z")).toMatchObject([
      { status: "expired", line: 5, teams: ["red"], reason: "a wire name", ageDays: 31, findings: 1 },
      { status: "uncounted", text: "//nolint", reason: null, teams: ["Unowned"], ageDays: 11 },
      { status: "unused", rules: ["mixed-caps"], findings: 0 },
    ]);
    const { parts } = await loadSubject(store.db, ask());
    expect(await exceptionsOf(store.db, parts, Date.parse("2024-02-01T00:00Z"), 1)).toMatchObject({
      items: [{ status: "expired" }],
      total: 3,
      needingAttention: 3,
    });
    expect(await list({ team: "red" }, "2024-01-31T23:59Z")).toMatchObject([
      { status: "active", until: "2024-01-31" },
    ]);
    const { stdout } = await callCli(["report", "--team", "red", "--format", "html"], store);
    expect(stdout).toMatch(/Suppressions to renew or remove[^]*expired[^]*red\/a\.go:5/);
    expect(stdout).not.toContain("//idiometer:ignore");
  });
});
