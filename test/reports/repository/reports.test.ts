import { beforeAll, expect, it } from "vitest";
import { checklist } from "../../../reports/render/checklist";
import { commitReport } from "../../../reports/repository/commit";
import { commitList } from "../../../reports/repository/commit-list";
import { findingList } from "../../../reports/findings";
import type { Query } from "../../../reports/model/parameters";
import { type OpenRepository, openRepository } from "../../../reports/repository/open";
import { packageReport, repositoryReport, repositoryRuleReport } from "../../../reports/repository/report";
import { trendPoints } from "../../../reports/repository/trend";
import { runCli } from "../../support/cli";
import { describeOnBothDatabases, temporaryStore } from "../../support/database";
import { createShop, HOSTILE_PACKAGE, run } from "../../support/shop";

const { dir, shas } = createShop();

describeOnBothDatabases("a repository's reports", (dialect) => {
  let shop: OpenRepository;
  const shasIn = (query: Query) => trendPoints(shop, query).map((point) => point.sha);
  const places = async (query: Query) =>
    (await findingList(shop, query)).items.map(({ path, rule }) => `${path} ${rule}`);

  beforeAll(async () => {
    const store = await temporaryStore(dialect);
    await run(store, "add", dir);
    await run(store, "sync");
    await store.db.repository.updateMany({ data: { url: "https://github.com/example/shop.git" } });
    shop = await openRepository(store.db, "shop");
  });

  it("gives a commit the score that a check from scratch gives, and a gap before any Go", async () => {
    const points = trendPoints(shop, {});
    expect(points[0]).toMatchObject({ sha: shas.noGo, score: null, checked: 0 });
    const { stdout } = await runCli(["check", dir, "--rev", shas.dip, "--format", "json"]);
    expect(points[3].score).toBeCloseTo(JSON.parse(stdout).score, 6);
    expect(points.map((point) => point.violations)).toEqual([0, 0, 1, 4, 4, 3, 2, 3, 2]);
  });

  it("reads a range as dates, times, commits or a preset that ends at the last commit", () => {
    expect(shasIn({ from: "2019-04-10", to: "2019-05-10" })).toEqual([shas.dip, shas.quiet]);
    expect(shasIn({ from: "2019-08-10T14:00:01+02:00" })).toEqual([shas.remove]);
    expect(shasIn({ from: shas.fix.slice(0, 8), to: shas.fix })).toEqual([shas.fix]);
    expect(shasIn({ range: "90d" })).toEqual([shas.silence, shas.odd, shas.remove]);
    expect(shasIn({ to: "2001-01-01" })).toEqual([]);
    expect(shasIn({ from: "2031-01-01" })).toEqual([]);
  });

  it("sets the code written in a range beside the whole", () => {
    const { headline, weeks, movers } = repositoryReport(shop, { from: "2019-04-01", to: "2019-06-30" });
    // Three names, of which two broke mixed-caps, and one exported name with no doc. A repair is not new code.
    expect(headline.written).toEqual({ score: 25, sites: 4, violations: 3 });
    expect(headline).toMatchObject({ introduced: 3, fixed: 1, violations: 3 });
    expect(headline.change).toBeCloseTo(headline.score! - 100, 10);
    expect(weeks).toHaveLength(13);
    expect(weeks.filter((week) => week.introduced + week.fixed > 0)).toEqual([
      { week: "2019-04-08", introduced: 3, fixed: 0, removed: 0 },
      { week: "2019-06-10", introduced: 0, fixed: 1, removed: 0 },
    ]);
    expect([movers.setbacks, movers.gains].map((side) => side.map(({ sha }) => sha))).toEqual([
      [shas.dip],
      [shas.fix],
    ]);
  });

  it("carries the state into a range with no commits", () => {
    const { headline, chart } = repositoryReport(shop, { from: "2019-04-15", to: "2019-04-20" });
    expect(headline).toMatchObject({ violations: 4, change: 0, introduced: 0 });
    expect(chart.points.map(({ sha, time }) => [sha, new Date(time).getUTCDate()])).toEqual([
      [shas.dip, 15],
      [shas.dip, 20],
    ]);
    expect(repositoryReport(shop, { to: "2001-01-01" }).headline.score).toBeNull();
  });

  it("shows where violations are, what to fix first and what was left out", () => {
    const report = repositoryReport(shop, { to: shas.quiet });
    expect(report.heatMap.rules).toEqual(["mixed-caps", "exported-doc", "no-ioutil"]);
    expect(
      report.heatMap.rows.map(({ path, cells }) => [path, ...cells.map((cell) => cell.violations)]),
    ).toEqual([
      ["cart", 2, 1, 0],
      ["cart/store", 0, 0, 1],
    ]);
    expect(report.fixFirst).toEqual([
      { path: "cart/cart.go", violations: 3, edits: 2, rule: "mixed-caps" },
      { path: "cart/store/read.go", violations: 1, edits: 1, rule: "no-ioutil" },
    ]);
    expect(report.skipped.map((file) => file.path)).toEqual(["broken.go"]);
    expect(repositoryReport(shop, {}).chart.tags).toMatchObject([{ name: "v1.0.0", seq: 5 }]);
  });

  it("gives each table row the numbers of the chart that it switches to", () => {
    for (const range of ["all", "90d"]) {
      const { rules, packages } = repositoryReport(shop, { range });
      const rows = [
        ...rules.map((row) => ({ row, query: { rule: row.id } })),
        ...packages.map((row) => ({ row, query: { package: row.path || ".", subpackages: "no" } })),
      ];
      expect(rows).toHaveLength(6);
      for (const { row, query } of rows) {
        if (row.score !== null) {
          expect(row.sparkline.find((value) => value !== null)).toBeCloseTo(row.score - row.change!, 3);
        }
        const { score, change, violations } = repositoryReport(shop, { range, ...query }).focus.headline;
        expect(row).toMatchObject({
          violations,
          score: score === null ? null : expect.closeTo(score, 8),
          change: change === null ? null : expect.closeTo(change, 8),
        });
      }
    }
  });

  it("counts a package with its subpackages unless told not to", () => {
    expect(packageReport(shop, "cart", { to: shas.dip }).headline.violations).toBe(4);
    expect(packageReport(shop, "cart", { to: shas.dip, subpackages: "no" }).headline.violations).toBe(3);
    expect(packageReport(shop, "", {}).folders).toEqual(["cart", "odd"]);
    expect(trendPoints(shop, { package: "." }).at(-1)).toMatchObject({ violations: 0, score: 100 });
  });

  it("charts a rule with no complying sites as a count, down to zero, and compares series", () => {
    const { chart } = repositoryRuleReport(shop, "no-ioutil", {});
    expect(chart.unit).toBe("violations");
    expect(chart.points.map((point) => point.values[0])).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 0]);
    const compared = repositoryRuleReport(shop, "mixed-caps", {
      compare: ["package:cart", "package:."],
    }).chart;
    expect(compared.series).toEqual(["mixed-caps", "mixed-caps in cart", "mixed-caps in (root)"]);
    expect(compared.points[3].values[2]).toBe(100);
    expect(compared.points[3].values[1]).toBeLessThan(compared.points[3].values[0]!);
  });

  it("filters, sorts and pages findings", async () => {
    const [odd, checkout] = [`${HOSTILE_PACKAGE}/odd.go mixed-caps`, "cart/cart.go exported-doc"];
    expect(await places({})).toEqual([odd, checkout]);
    expect(await places({ sort: "oldest" })).toEqual([checkout, odd]);
    expect(await places({ perPage: "1", page: "2" })).toEqual([checkout]);
    for (const query of [
      { rule: "exported-doc" },
      { package: "cart" },
      { q: "CHECKOUT" },
      { file: "cart/cart.go" },
    ]) {
      expect(await places(query)).toEqual([checkout]);
    }
    expect(await places({ introduced: "in-range", range: "90d" })).toEqual([odd]);
    expect(await places({ state: "silenced" })).toEqual(["cart/cart.go mixed-caps"]);
  });

  it("links an open finding at the newest commit, and an ended one where it last stood", async () => {
    const blob = "https://github.com/example/shop/blob";
    expect((await findingList(shop, { rule: "exported-doc" })).items[0]).toMatchObject({
      introducedBy: { sha: shas.dip },
      permalink: `${blob}/${shas.remove}/cart/cart.go#L10`,
      snippet: { source: expect.stringContaining("func Checkout()") },
    });
    expect((await findingList(shop, { state: "removed" })).items[0]).toMatchObject({
      endedBy: { sha: shas.remove },
      permalink: `${blob}/${shas.odd}/cart/store/read.go#L5`,
    });
  });

  it("writes a checklist in which paths and advice stay text", async () => {
    const [first, second, end] = (await checklist(shop, { page: "2", perPage: "1" })).split("\n");
    expect(first).toContain(
      String.raw`- [ ] [odd/é %41 \[x\](y)\#/odd.go:3](<https://github.com/example/shop/blob/`,
    );
    expect(first).toContain(String.raw`very\_odd`);
    expect([second.slice(0, 23), end]).toEqual(["- [ ] [cart/cart.go:10]", ""]);
  });

  it("tells what each commit did, by rule", async () => {
    const eventsOf = async (sha: string, query = {}) =>
      (await commitReport(shop, sha.slice(0, 7), query)).events.items
        .map(({ kind, rule }) => `${kind} ${rule}`)
        .sort();
    expect(await eventsOf(shas.dip)).toEqual([
      "introduced exported-doc",
      "introduced mixed-caps",
      "introduced mixed-caps",
    ]);
    expect(await eventsOf(shas.dip, { rule: "exported-doc" })).toEqual(["introduced exported-doc"]);
    expect(await eventsOf(shas.fix)).toEqual(["fixed mixed-caps"]);
    expect(await eventsOf(shas.silence)).toEqual(["silenced mixed-caps"]);
    expect(await eventsOf(shas.remove)).toEqual(["removed no-ioutil"]);
    const { commit, rules, previous, next } = await commitReport(shop, shas.fix, {});
    expect(rules).toMatchObject([{ id: "mixed-caps", fixed: 1, effect: commit.change }]);
    expect([commit.tags, previous?.sha, next?.sha]).toEqual([["v1.0.0"], shas.quiet, shas.silence]);
  });

  it("finds and ranks commits", () => {
    const listed = (query: Query) => commitList(shop, query).items.map((commit) => commit.sha);
    expect(listed({})).toEqual(Object.values(shas).reverse());
    expect(listed({ sort: "setback" })[0]).toBe(shas.dip);
    expect(listed({ only: "findings", rule: "no-ioutil" })).toEqual([shas.remove, shas.store]);
    for (const q of ["ADDITEM", "v1.0.0", shas.fix.slice(0, 6)]) expect(listed({ q })).toEqual([shas.fix]);
  });
});
