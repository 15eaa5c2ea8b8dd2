import { beforeAll, expect, it } from "vitest";
import { findingList, inRepository } from "@/reports/findings/list";
import { skippedFiles } from "@/reports/model/rollup";
import { checklist } from "@/reports/render/findings";
import { breakdownOf } from "@/reports/repository/breakdown";
import { chartOf } from "@/reports/repository/chart";
import { commitReport } from "@/reports/repository/commit";
import { commitFindings } from "@/reports/repository/commit-findings";
import { commitList } from "@/reports/repository/commit-list";
import { heatMapOf, hotFiles } from "@/reports/repository/hotspots";
import { openRepository, type OpenRepository, reopen } from "@/reports/repository/open";
import { foldersIn, summaryOf } from "@/reports/repository/report";
import { trendPoints, weeksOf } from "@/reports/repository/trend";
import { callCli } from "@/test/support/call-cli";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";
import { ask } from "@/test/support/queries";
import { createShop, HOSTILE_PACKAGE, run } from "@/test/support/shop";

const { dir, shas } = createShop();

describeOnBothDatabases("a repository's reports", (dialect) => {
  let opened: OpenRepository;
  const shop = (params = {}) => reopen(opened, ask({ repo: "shop", ...params }));
  const findings = (params) => findingList(inRepository(shop(params)));
  const shasIn = (params) => trendPoints(shop(params)).map((point) => point.sha);
  const places = async (params) => (await findings(params)).items.map(({ path, rule }) => `${path} ${rule}`);

  beforeAll(async () => {
    const store = await temporaryStore(dialect);
    await run(store, "add", dir);
    await run(store, "sync");
    await store.db.repository.updateMany({ data: { url: "https://github.com/example/shop.git" } });
    opened = await openRepository(store.db, ask({ repo: "shop" }));
  });

  it("gives a commit the score that a check from scratch gives, and a gap before any Go", async () => {
    const points = trendPoints(shop({}));
    expect(points[0]).toMatchObject({ sha: shas.noGo, score: null, checked: 0 });
    const { stdout } = await callCli(["check", dir, "--rev", shas.dip, "--format", "json"]);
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
    const spring = shop({ period: "2019-Q2" });
    const [headline, weeks] = [summaryOf(spring), weeksOf(spring)];
    // Three names, of which two broke mixed-caps, and one exported name with no doc. A repair is not new code.
    expect(headline.newCode).toEqual({ compliance: 25, checked: 4, violations: 3 });
    expect(headline).toMatchObject({ introduced: 3, fixed: 1, violations: 3 });
    expect(headline.change).toBeCloseTo(headline.score! - 100, 10);
    expect(weeks).toHaveLength(13);
    expect(weeks.filter((week) => week.introduced + week.fixed > 0)).toEqual([
      { week: "2019-04-08", introduced: 3, fixed: 0, removed: 0 },
      { week: "2019-06-10", introduced: 0, fixed: 1, removed: 0 },
    ]);
    expect([headline.setbacks, headline.gains].map((side) => side.map(({ sha }) => sha))).toEqual([
      [shas.dip],
      [shas.fix],
    ]);
  });

  it("carries the state into a range with no commits", async () => {
    const quiet = shop({ from: "2019-04-15", to: "2019-04-20" });
    const [headline, chart] = [summaryOf(quiet), await chartOf(quiet)];
    expect(headline).toMatchObject({ violations: 4, change: 0, introduced: 0 });
    expect(chart.points.map(({ sha, time }) => [sha, new Date(time).getUTCDate()])).toEqual([
      [shas.dip, 15],
      [shas.dip, 20],
    ]);
    expect(summaryOf(shop({ to: "2001-01-01" })).score).toBeNull();
  });

  it("shows where violations are, what to fix first and what was left out", async () => {
    const early = shop({ to: shas.quiet });
    const heatMap = heatMapOf(early, breakdownOf(early));
    expect(heatMap.rules).toEqual(["mixed-caps", "exported-doc", "no-ioutil"]);
    expect(heatMap.rows.map(({ name, cells }) => [name, ...cells.map((cell) => cell.violations)])).toEqual([
      ["cart", 2, 1, 0],
      ["cart/store", 0, 0, 1],
    ]);
    expect(hotFiles(early)).toEqual([
      { path: "cart/cart.go", violations: 3, bugs: 0, edits: 2, rule: "mixed-caps" },
      { path: "cart/store/read.go", violations: 1, bugs: 0, edits: 1, rule: "no-ioutil" },
    ]);
    expect(skippedFiles(early.history.files.values()).map((file) => file.path)).toEqual(["broken.go"]);
    expect((await chartOf(shop())).tags).toMatchObject([{ name: "v1.0.0", seq: 5 }]);
  });

  it("gives each table row the numbers of the page that it opens", () => {
    for (const range of ["all", "90d"]) {
      const { rules, packages } = breakdownOf(shop({ range }));
      const rows = [
        ...rules.map((row) => ({ row, query: { rule: row.id } })),
        ...packages.map((row) => ({ row, query: { package: row.path || ".", subpackages: "no" } })),
      ];
      expect(rows).toHaveLength(6);
      for (const { row, query } of rows) {
        if (row.score !== null) {
          expect(row.sparkline.find((value) => value !== null)).toBeCloseTo(row.score - row.change!, 3);
        }
        const { score, change, violations } = summaryOf(shop({ range, ...query }));
        expect(row).toMatchObject({
          violations,
          score: score === null ? null : expect.closeTo(score, 8),
          change: change === null ? null : expect.closeTo(change, 8),
        });
      }
    }
  });

  it("counts a package with its subpackages unless told not to", () => {
    expect(summaryOf(shop({ package: "cart", to: shas.dip })).violations).toBe(4);
    expect(summaryOf(shop({ package: "cart", to: shas.dip, subpackages: "no" })).violations).toBe(3);
    expect(foldersIn(shop(), "")).toEqual(["cart", "odd"]);
    expect(trendPoints(shop({ package: "." })).at(-1)).toMatchObject({ violations: 0, score: 100 });
  });

  it("charts a rule with no complying sites as a count, down to zero, and compares series", async () => {
    const chart = await chartOf(shop({ rule: "no-ioutil", metric: "score" }));
    expect(chart.unit).toBe("violations");
    expect(chart.points.map((point) => point.values[0])).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 0]);
    const compared = await chartOf(
      shop({ rule: "mixed-caps", metric: "score", compare: ["package:cart", "package:."] }),
    );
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

  it("lists the findings of a past day or commit, with the lines as they were then", async () => {
    const namesAt = async (asOf) =>
      (await findings({ asOf, rule: "mixed-caps", sort: "path" })).items.map(({ line, snippet }) => [
        line,
        snippet.source.split("\n")[line - snippet.firstLine].split("(")[0],
      ]);
    expect(await namesAt("2019-04-10")).toEqual([
      [5, "func add_item"],
      [7, "func drop_the_item"],
    ]);
    expect(await namesAt(shas.fix)).toEqual([[7, "func drop_the_item"]]);
    expect(await namesAt("2019-04-09")).toEqual([]);
  });

  it("links an open finding at the newest commit, and an ended one where it last stood", async () => {
    const blob = "https://github.com/example/shop/blob";
    expect((await findings({ rule: "exported-doc" })).items[0]).toMatchObject({
      introducedBy: { sha: shas.dip },
      permalink: `${blob}/${shas.remove}/cart/cart.go#L10`,
      snippet: { source: expect.stringContaining("func Checkout()") },
    });
    expect((await findings({ state: "removed" })).items[0]).toMatchObject({
      endedBy: { sha: shas.remove },
      permalink: `${blob}/${shas.odd}/cart/store/read.go#L5`,
    });
  });

  it("lists as fixed what the period fixed, by state as by kind", async () => {
    for (const [period, count] of [
      [{}, 1],
      [{ range: "30d" }, 0],
      [{ from: "2019-06-10" }, 1],
      [{ from: "2019-06-11" }, 0],
      [{ to: "2019-06-09" }, 0],
    ]) {
      const byState = await places({ ...period, state: "fixed" });
      expect(byState).toHaveLength(count);
      expect(await places({ ...period, kind: "fixed" })).toEqual(byState);
    }
  });

  it("writes a checklist in which paths and advice stay text", async () => {
    const [first, second, end] = (await checklist(inRepository(shop({ page: "2", perPage: "1" })))).split(
      "\n",
    );
    expect(first).toContain(
      String.raw`- [ ] [odd/é %41 \[x\](y)#/odd.go:3](<https://github.com/example/shop/blob/`,
    );
    expect(first).toContain("very_odd");
    expect([second.slice(0, 23), end]).toEqual(["- [ ] [cart/cart.go:10]", ""]);
  });

  it("tells what each commit did, by rule", async () => {
    const eventsOf = async (sha: string, query = {}) =>
      (await commitFindings(shop(query), commitReport(shop(query), sha.slice(0, 7)))).items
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
    const { commit, rules, previous, next } = commitReport(shop(), shas.fix);
    expect(rules).toMatchObject([{ id: "mixed-caps", fixed: 1, effect: commit.change }]);
    expect([commit.tags, previous?.sha, next?.sha]).toEqual([["v1.0.0"], shas.quiet, shas.silence]);
  });

  it("finds and ranks commits", () => {
    const listed = (params) => commitList(shop(params)).items.map((commit) => commit.sha);
    expect(listed({})).toEqual(Object.values(shas).reverse());
    expect(listed({ sort: "setback" })[0]).toBe(shas.dip);
    expect(listed({ only: "findings", rule: "no-ioutil" })).toEqual([shas.remove, shas.store]);
    for (const q of ["ADDITEM", "additem  rename", "v1.0.0", "v1", "1.0", shas.fix.slice(0, 6)])
      expect(listed({ q })).toEqual([shas.fix]);
  });
});
