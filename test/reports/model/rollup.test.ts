import { expect, it } from "vitest";
import { loadLedger } from "../../../reports/model/history";
import { overview, repositoryRows } from "../../../reports/overview";
import { PRESET_NAMES } from "../../../reports/model/presets";
import { openRepository } from "../../../reports/repository/open";
import { repositoryReport } from "../../../reports/repository/report";
import { refreshSummary } from "../../../reports/summary";
import { describeOnBothDatabases, openStore, type Store, temporaryStore } from "../../support/database";
import { createShop, goFile, POLICY, run } from "../../support/shop";

/** What was extended step by step must equal what is made in one go, and the list must agree with the page. */
async function expectAsIfFresh(store: Store) {
  const { db } = store;
  const stored = () =>
    Promise.all([db.summary.findMany(), db.ruleSummary.findMany({ orderBy: { rule: "asc" } })]);
  const shop = await openRepository(db, "shop");
  // Each connection has a cache of its own.
  expect(shop.ledger).toEqual(await loadLedger((await openStore(store)).db, shop.ledger.head.id));

  for (const range of PRESET_NAMES) {
    const [{ score, change, violations, sparkline }] = await repositoryRows(db, range);
    expect(repositoryReport(shop, { range }).headline).toMatchObject({ score, change, violations });
    expect(sparkline.at(-1)).toBeCloseTo(score!, 3);
  }

  const extended = await stored();
  await db.summary.deleteMany();
  await refreshSummary({ db, repositoryId: extended[0][0].repositoryId });
  expect(await stored()).toEqual(extended);
}

describeOnBothDatabases("the stored summary and the cached ledger", (dialect) => {
  it("follow new commits, a corrected date, a new weight and a force-push", async () => {
    const store = await temporaryStore(dialect);
    const repo = createShop();
    const sync = async () => {
      await run(store, "sync");
      await expectAsIfFresh(store);
    };
    await run(store, "add", repo.dir);
    expect((await overview(store.db, {})).totals).toMatchObject({ repositories: 1, commits: 0, score: null });
    await sync();

    repo.commit({ "late.go": goFile("main", "too_late") }, { date: "2019-09-11T12:00:00Z" });
    repo.commit({ "later.go": goFile("main", "far_ahead") }, { date: "2024-01-01T12:00:00Z" });
    await sync();

    // These show that the date before them was false.
    for (const day of [12, 13, 14])
      repo.commit({ "late.go": goFile("main", `day${day}`) }, { date: `2019-09-${day}T12:00:00Z` });
    await sync();
    expect((await repositoryRows(store.db))[0].lastCommitAt).toBe("2019-09-14T12:00:00.000Z");

    repo.commit({ ".idiometer.yaml": POLICY.replace("exported-doc: on", "exported-doc: { weight: 5 }") });
    await sync();

    repo.git("reset", "--hard", repo.shas.dip);
    await sync();
    expect((await repositoryRows(store.db))[0]).toMatchObject({ commits: 4, violations: 4 });
  });
});
