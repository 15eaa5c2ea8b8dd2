import { beforeAll, expect, test } from "vitest";
import { findingList, findingScope } from "@/reports/findings/list";
import { openRepository } from "@/reports/repository/open";
import { summaryOf } from "@/reports/repository/report";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { goFile, POLICY, run } from "@/test/support/shop";

describeOnBothDatabases("findings that moved", (dialect) => {
  let db, first, rename;
  const list = async (params) => (await findingList(await findingScope(db, ask(params)))).items;

  beforeAll(async () => {
    const store = await temporaryStore(dialect);
    const repo = createGitRepo("shop");
    const hidden = (name) => goFile(name, "i_j").replace("func", "//idiometer:ignore mixed-caps why\nfunc");
    first = repo.commit({
      ".idiometer.yaml": POLICY,
      CODEOWNERS: "/old/ @acme/red\n/new/ @acme/blue\n",
      "old/a.go": goFile("a", "a_b", "cc_d"),
      "old/hidden.go": hidden("a"),
      "new/stay.go": goFile("a", "eee_f"),
      "new/leave.go": goFile("a", "gggg_h"),
      "new/split.go": goFile("a", "fine", "kkkkk_l"),
    });
    rename = repo.commit({
      ...{ "old/a.go": null, "new/a.go": goFile("a", "a_b", "cc_d") },
      ...{ "old/hidden.go": null, "new/hidden.go": hidden("a") },
    });
    repo.commit({ "new/leave.go": null, "old/leave.go": goFile("a", "gggg_h") });
    repo.commit({ "new/a.go": null, "new/b.go": goFile("a", "a_b", "cc_d") });
    // A renamed file belongs to today's owner for all of its history, so only this changes teams.
    repo.commit({ "new/split.go": goFile("a", "fine"), "old/leave.go": goFile("a", "gggg_h", "kkkkk_l") });
    await run(store, "add", repo.dir);
    await run(store, "sync");
    db = store.db;
  });

  test("are listed for a package and a team, and add up to the figure", async () => {
    for (const [params, expected] of [
      [{ package: "new", from: rename, to: rename }, [2, 0]],
      [{ package: "old", from: rename, to: rename }, [0, 2]],
      [{ package: "new" }, [2, 2]],
      [{ team: "red" }, [1, 0]],
      [{}, [0, 0]],
    ]) {
      const query = { repo: "shop", ...params };
      const [came, left] = [await list({ ...query, moved: "in" }), await list({ ...query, moved: "out" })];
      expect([came.length, left.length], JSON.stringify(params)).toEqual(expected);
      expect(summaryOf(await openRepository(db, ask(query))).moved).toBe(came.length - left.length);
    }
    expect((await list({ team: "blue", moved: "out" })).map(({ path }) => path)).toEqual(["old/leave.go"]);
  });

  test("are not current in a list of an earlier commit", async () => {
    const then = await list({ repo: "shop", asOf: first });
    expect(then.filter(({ isCurrent }) => isCurrent).map(({ path }) => path)).toEqual(["new/stay.go"]);
    expect((await list({ repo: "shop" })).map(({ isCurrent }) => isCurrent)).toEqual(Array(5).fill(true));
  });
});
