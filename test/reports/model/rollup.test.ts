import { expect, it } from "vitest";
import { PRESET_NAMES } from "@/reports/model/presets";
import { unpackRollup } from "@/reports/model/rollup";
import { storeMissingRollups } from "@/worker/sync/rollups";
import { overviewTotals, repositoryRows } from "@/reports/overview";
import { badge } from "@/reports/render/badge";
import { openRepository, reopen } from "@/reports/repository/open";
import { summaryOf } from "@/reports/repository/report";
import { healthReport } from "@/reports/teams/report";
import { describeOnBothDatabases, openStore, type Store, temporaryStore } from "@/test/support/database";
import { ask } from "@/test/support/queries";
import { createShop, goFile, POLICY, run } from "@/test/support/shop";

/** What was extended step by step must equal what is made in one go, and the list must agree with the page. */
async function expectAsIfFresh(store: Store) {
  const { db } = store;
  const shop = await openRepository(db, ask({ repo: "shop" }));
  for (const range of PRESET_NAMES) {
    const [{ score, change, violations, net, density, sparkline }] = await repositoryRows(db, ask({ range }));
    expect(summaryOf(reopen(shop, ask({ repo: "shop", range })))).toMatchObject({
      score,
      change,
      violations,
      net,
      density,
    });
    expect(sparkline.at(-1)).toBeCloseTo(score!, 3);
  }

  const [stored] = await db.rollup.findMany();
  await db.rollup.deleteMany();
  // Each connection has a cache of its own.
  const fresh = await openRepository((await openStore(store)).db, ask({ repo: "shop" }));
  expect(shop.history).toEqual(fresh.history);
  expect(unpackRollup(stored.data)).toEqual(fresh.part.rollup);
  expect(await db.rollup.count()).toBe(0);
  await storeMissingRollups(db, new AbortController().signal);
  expect(unpackRollup((await db.rollup.findFirstOrThrow()).data)).toEqual(fresh.part.rollup);
}

describeOnBothDatabases("the stored rollup and the cached history", (dialect) => {
  it("follow new commits, a corrected date, a new weight, new owners and a force-push", async () => {
    const store = await temporaryStore(dialect);
    const repo = createShop();
    const sync = async () => {
      await run(store, "sync");
      await expectAsIfFresh(store);
    };
    await run(store, "add", repo.dir);
    expect(await overviewTotals(store.db, ask())).toMatchObject({ repositories: 1, commits: 0, score: null });
    await sync();

    repo.commit({ "late.go": goFile("main", "too_late") }, { date: "2019-09-11T12:00:00Z" });
    repo.commit({ "later.go": goFile("main", "far_ahead") }, { date: "2024-01-01T12:00:00Z" });
    await sync();

    // These show that the date before them was false.
    for (const day of [12, 13, 14])
      repo.commit({ "late.go": goFile("main", `day${day}`) }, { date: `2019-09-${day}T12:00:00Z` });
    await sync();
    expect((await repositoryRows(store.db, ask()))[0].lastCommitAt).toBe("2019-09-14T12:00:00.000Z");

    repo.commit({ ".idiometer.yaml": POLICY.replace("exported-doc: on", "exported-doc: { weight: 5 }") });
    await sync();

    repo.commit({ CODEOWNERS: "/cart/ @acme/cart\n" });
    await sync();

    repo.git("reset", "--hard", repo.shas.dip);
    await sync();
    expect((await repositoryRows(store.db, ask()))[0]).toMatchObject({ commits: 4, violations: 4 });
  });

  it("leave a history that has not reached its tip out of every total", async () => {
    const store = await temporaryStore(dialect);
    await run(store, "add", createShop().dir);
    await run(store, "sync");
    await store.db.history.updateMany({ data: { reachedTip: false } });
    expect(await repositoryRows(store.db, ask())).toMatchObject([
      { isPartial: true, score: null, commits: 9 },
    ]);
    expect(await overviewTotals(store.db, ask())).toMatchObject({ unscored: 1, violations: 0, score: null });
    expect(await badge(store.db, ask({ repo: "shop" }))).toContain("no score");
    expect((await healthReport(store.db, ask())).warnings).toMatchObject([{ kind: "unscored" }]);
  });
});
