import { beforeAll, describe, expect, it } from "vitest";
import { seriesChoices } from "@/reports/charts/choices";
import { chartsLink } from "@/reports/model/links";
import { narrow } from "@/reports/model/query";
import { overview } from "@/reports/overview";
import { chartOf } from "@/reports/repository/chart";
import { openRepository } from "@/reports/repository/open";
import { ruleReport } from "@/reports/rules/rule";
import { weeklyChart } from "@/reports/teams/chart";
import { healthReport } from "@/reports/teams/report";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";
import { goFile, POLICY, run } from "@/test/support/shop";

let db;
beforeAll(async () => {
  const store = await temporaryStore();
  const [shop, vault] = [createGitRepo("shop"), createGitRepo("vault")];
  shop.commit({
    ".idiometer.yaml": POLICY,
    ".github/CODEOWNERS": "/cart/ @acme/checkout\n",
    "main.go": goFile("main", "a_b"),
    "cart/cart.go": goFile("cart", "c_d", "e_f", "Total"),
    "cart/store/store.go": goFile("store", "g_h", "i_j", "k_l", "m_n"),
    "mixed-caps/caps.go": goFile("caps", "fine"),
  });
  vault.commit({ ".idiometer.yaml": POLICY, "keys/keys.go": goFile("keys", "o_p") });
  await run(store, "add", shop.dir);
  await run(store, "add", vault.dir, "--visible-to", "group:security");
  await run(store, "sync");
  db = store.db;
});

const lastValues = ({ series, points }) => series.map((label, index) => [label, points.at(-1).values[index]]);
const inShop = async (params) => chartOf(await openRepository(db, ask({ repo: "shop", ...params })));
const asViewer = (params) => ({ ...ask(params), viewer: { isAdmin: false, names: [] } });

describe("a repository's chart", () => {
  it("shows open findings, and gives different series different labels", async () => {
    const compare = [
      "package:cart",
      "package:./...",
      "package:cart/...",
      "package:cart/store/...",
      "package:cart/store",
    ];
    expect(lastValues(await inShop({ package: "cart", compare }))).toEqual([
      ["Package cart/...", 7],
      ["Package cart", 3],
      ["Whole repository", 8],
      ["Package cart/store", 4],
    ]);
    expect(lastValues(await inShop({ compare: ["rule:mixed-caps", "package:mixed-caps"] })).slice(1)).toEqual(
      [
        ["mixed-caps", 7],
        ["Package mixed-caps", 0],
      ],
    );
  });

  it("adds a rule whatever the severity filter, and names a series that does not exist", async () => {
    const chart = await inShop({ severity: "bug", compare: ["rule:mixed-caps", "rule:gofmt", "repo:vault"] });
    expect(lastValues(chart).at(-1)).toEqual(["mixed-caps", 7]);
    expect(chart.missing).toEqual(["rule:gofmt", "repo:vault"]);
  });

  it("keeps its series and measure in a narrower view, and its rules in another repository", () => {
    const query = ask({ repo: "shop", metric: "density", compare: ["rule:a", "package:b"], q: "text" });
    expect(chartsLink(narrow(query, { package: "cart", isFolderOnly: true }))).toBe(
      "/repos/shop/packages/cart?subpackages=no&metric=density&compare=rule%3Aa&compare=package%3Ab",
    );
    expect(chartsLink(narrow(query, { repo: undefined }))).toBe("/?metric=density&compare=rule%3Aa");
  });
});

describe("a chart of many repositories", () => {
  const compare = ["rule:exported-doc", "repo:shop/cart/...", "repo:vault", "repo:vault/keys"];

  it("adds rules, repositories and packages", async () => {
    expect(lastValues((await overview(db, ask({ compare }))).chart)).toEqual([
      ["All repositories", 9],
      ["exported-doc", 1],
      ["Package shop/cart/...", 7],
      ["Repository vault", 1],
      ["Package vault/keys", 1],
    ]);
    const { chart } = await ruleReport(db, ask({ rule: "mixed-caps", compare: ["repo:shop/cart"] }));
    expect(lastValues(chart)).toEqual([
      ["mixed-caps", 8],
      ["mixed-caps in shop/cart", 2],
    ]);
  });

  it("neither draws nor offers what the viewer may not see", async () => {
    expect((await overview(db, asViewer({ compare }))).chart.missing).toEqual(compare.slice(2));
    expect((await seriesChoices(db, asViewer({ q: "vault" }))).choices).toEqual([]);
  });
});

it("a report's chart has the report's trend, and adds rules and packages", async () => {
  const { query, trend } = await healthReport(db, ask({ repo: "shop" }));
  const chart = await weeklyChart(db, { ...query, view: { compare: ["rule:mixed-caps", "package:cart"] } });
  expect(chart.points.map(({ values }) => values[0])).toEqual(trend.map(({ violations }) => violations));
  expect(lastValues(chart)).toEqual([
    ["Repository shop", 8],
    ["mixed-caps in shop", 7],
    ["Package shop/cart", 3],
  ]);
});

it("the picker finds words in any order, and every choice can be drawn", async () => {
  const values = async (params) => (await seriesChoices(db, ask(params))).choices.map(({ value }) => value);
  expect(await values({ repo: "shop", q: "store CART" })).toEqual(["package:cart/store"]);
  expect(await values({ q: "vault" })).toEqual(["repo:vault", "repo:vault/keys"]);
  expect(await values({ repo: "shop", q: "cart", compare: "package:cart" })).toEqual([
    "package:cart/...",
    "package:cart/store",
  ]);
  for (const compare of await values({ repo: "shop" }))
    expect((await inShop({ compare })).missing).toEqual([]);
  for (const compare of await values({}))
    expect((await overview(db, ask({ compare }))).chart.missing).toEqual([]);
});

it("the overview's search finds a team from CODEOWNERS", async () => {
  const { repositories } = await overview(db, ask({ q: "checkout" }));
  expect(repositories.items.map(({ name }) => name)).toEqual(["shop"]);
});
