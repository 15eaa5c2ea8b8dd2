/** The stores in test/fixtures/first-format were written by release 0.1.0, from the commits of TWO_TEAMS. */
import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { findingList, findingScope } from "@/reports/findings/list";
import { healthReport } from "@/reports/teams/report";
import { PROJECT_ROOT, runCli } from "@/test/support/cli";
import { describeOnBothDatabases, emptyPostgresUrl, openStore, type Store } from "@/test/support/database";
import { runSql } from "@/test/support/postgres";
import { ask } from "@/test/support/queries";
import { temporaryFolder } from "@/test/support/temporary";
import { findingsAt, rowsOf } from "@/test/worker/sync/stored";
import { shownHistory, sync } from "@/test/worker/sync/stores";
import { importHistory } from "./sample-history";
import { TWO_TEAMS } from "./two-teams-history";

const FIXTURE = path.join(PROJECT_ROOT, "test/fixtures/first-format");
const read = (name: string) => readFileSync(path.join(FIXTURE, name), "utf8");
const treeAt = (seq: number) => Object.assign({}, ...TWO_TEAMS.slice(0, seq + 1));

describeOnBothDatabases("a store of the first format", (dialect) => {
  let store: Store;
  let rows;
  beforeAll(async () => {
    const data = temporaryFolder();
    const env: Record<string, string> = {};
    if (dialect === "sqlite") cpSync(FIXTURE, data, { recursive: true });
    else await runSql((env.DATABASE_URL = await emptyPostgresUrl()), read("postgresql.sql"));
    store = await openStore({ data, env });
    rows = await rowsOf(store.db, (await shownHistory(store, "shop")).id);
  });

  test("exports what it did", async () => {
    const { stdout } = await runCli(["export", "shop"], store);
    expect(JSON.parse(stdout)).toMatchObject(JSON.parse(read("export.json")));
  });

  test("gives each team its report, and a list that agrees with it, as of any day", async () => {
    const counts = [];
    for (const team of ["shop", "payments"]) {
      for (const day of ["2020-09-13", "2020-09-15", "2020-09-17"]) {
        const { violations } = await healthReport(store.db, ask({ team, from: "2020-09-01", to: day }));
        const list = await findingList(await findingScope(store.db, ask({ team, asOf: day })));
        expect(list.items).toHaveLength(violations);
        counts.push(violations);
      }
    }
    expect(counts).toEqual([4, 2, 1, 2, 3, 3]);
  });

  test("keeps its CODEOWNERS, and gains a severity for each rule", async () => {
    const history = await shownHistory(store, "shop");
    expect(history).toMatchObject({
      format: 1,
      reachedTip: true,
      codeownersPath: ".github/CODEOWNERS",
      codeownersText: treeAt(0)[".github/CODEOWNERS"],
    });
    const severities = (rules) => Object.fromEntries(rules.map(({ id, severity }) => [id, severity]));
    const builtIn = { "mixed-caps": "style", "no-self-assign": "bug", "no-library-exit": "design" };
    expect(severities(await store.db.ruleDoc.findMany())).toMatchObject(builtIn);
    const { rules } = JSON.parse(history.policy);
    expect(severities(rules)).toEqual({ ...builtIn, "exported-doc": "style", "no-ioutil": "design" });
    expect(rules.at(-1).summary).toBe('Use io, not "io/ioutil".\0');
  });

  test("shows a snippet only where git has those lines, and at the tip for every finding", () => {
    for (const seq of TWO_TEAMS.keys()) {
      for (const { path, line, snippet, linesAbove } of findingsAt(rows, seq)) {
        if (snippet === "" && seq < TWO_TEAMS.length - 1) continue;
        const source = treeAt(seq)[path].split("\n");
        expect(snippet).not.toBe("");
        expect(
          source
            .slice(line - 1 - linesAbove)
            .join("\n")
            .slice(0, snippet.length),
        ).toBe(snippet);
      }
    }
  });

  test("never gives the id of a removed repository to another", async () => {
    expect((await store.db.repository.create({ data: { name: "next", url: "/next" } })).id).toBe(4);
  });

  test("lists at each commit the findings that a new scoring does, in the same files", async () => {
    await editRepository(store.db, "shop", {
      url: importHistory(path.join(temporaryFolder(), "shop"), TWO_TEAMS),
    });
    await sync(store, "shop");
    const history = await shownHistory(store, "shop");
    expect(history.format).toBe(2);
    const scored = await rowsOf(store.db, history.id);
    const listed = (each, seq: number) =>
      findingsAt(each, seq)
        .map(({ rule, path, isSuppressed, introducedSeq }) =>
          [rule, path, isSuppressed, introducedSeq].join(),
        )
        .sort();
    for (const seq of TWO_TEAMS.keys())
      expect(listed(rows, seq), `commit ${seq}`).toEqual(listed(scored, seq));
    expect(listed(rows, 4)).toContain("exported-doc,pay/card.go,false,0");
  });
});
