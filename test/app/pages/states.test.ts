import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { callCli } from "@/test/support/call-cli";
import { type Store, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { type Server, startServer } from "@/test/support/server";
import { createShop, goFile, POLICY, run } from "@/test/support/shop";
import { temporaryFolder } from "@/test/support/temporary";

let store: Store;
let server: Server;
const shop = createShop();

/** The status, and the words that a browser with no scripts would show. */
async function visit(address: string) {
  const response = await server.fetch(address);
  const main = /<main.*<\/main>/s.exec(await response.text())?.[0] ?? "";
  const text = main
    .replace(/<[^>]*>/g, "")
    .replaceAll("&quot;", '"')
    .replaceAll("&#x27;", "'");
  return { status: response.status, text };
}

beforeAll(async () => {
  store = await temporaryStore();
  const prose = createGitRepo("prose");
  prose.commit({ "README.md": "No Go here.\n" });
  const shallow = path.join(temporaryFolder(), "shallow");
  shop.git("clone", "--depth=2", pathToFileURL(shop.dir).href, shallow);
  const [typo, moved] = [createGitRepo("typo"), createGitRepo("moved")];
  for (const repo of [typo, moved]) repo.commit({ "a.go": goFile("a", "first"), ".idiometer.yaml": POLICY });
  for (const dir of [shop.dir, prose.dir, shallow, typo.dir, createGitRepo("blank").dir])
    await run(store, "add", dir);
  await run(store, "add", moved.dir, "--branch", "main");
  await run(store, "sync");

  typo.commit({ ".idiometer.yaml": "rules:\n  mixed-cap: on\n" });
  moved.git("branch", "--move", "trunk");
  expect((await callCli(["sync", "typo", "moved"], store)).code).toBe(1);
  await run(store, "add", shop.dir, "--name", "fresh", "--team", "newcomers");
  server = await startServer(["--no-worker"], store);
});

describe("a repository's page", () => {
  it.each([
    ["blank", "This repository is empty"],
    ["prose", "There is no Go code"],
    ["shallow", "This is a shallow clone"],
    ["typo", /last good policy.*\.idiometer\.yaml:2.*mixed-caps/s],
    ["moved", /The last sync failed.*main.*This data is from/s],
    ["fresh", /on the way.*Waiting for a worker/s],
    ["shop", /Skipped files 1broken\.go.*Overrides of the organisation’s policy [1-9]/s],
  ])("says what is special about %s", async (name, words) => {
    const { status, text } = await visit(`/repos/${name}`);
    expect([status, text]).toEqual([200, expect.stringMatching(words)]);
    for (const page of ["findings", "commits", "packages", "report"]) {
      expect((await visit(`/repos/${name}/${page}`)).status).toBe(200);
    }
  });

  it("keeps its charts up, with the progress, while it is scored again", async () => {
    const data = { phase: "rescoring", progressDone: 1200, progressTotal: 4000 };
    await store.db.repository.update({ where: { name: "shallow" }, data });
    expect((await visit("/repos/shallow")).text).toMatch(
      /Scoring again: 1,200 of 4,000 commits.*Whole repository/s,
    );
    for (const page of ["/rules", "/rules/mixed-caps", "/findings", "/teams"])
      expect((await visit(page)).text).toContain("1 repository is being scored again");
    expect((await visit("/rules?repo=shop")).text).not.toContain("being scored again");
  });
});

it("the overview says which repositories cannot be trusted, and filters", async () => {
  const { text } = await visit("/");
  for (const words of [
    "blankNo commits",
    "proseNo Go code",
    "movedSync failed",
    "typoIts policy is broken",
    "a policy is broken in 2 repositories",
  ]) {
    expect(text).toContain(words);
  }
  expect((await visit("/?q=SHO")).text).not.toContain("prose");
});

it.each([
  ["/repos/shopp", 'Did you mean "shop"?'],
  ["/repos/shop/rules/mixedcaps", 'Did you mean "mixed-caps"?'],
  ["/repos/shop?rule=gofmt", 'has no rule "gofmt"'],
  ["/repos/shop/packages/cart/stor", 'Did you mean "cart/store"?'],
  ["/repos/shop/packages/car", 'folder "car"'],
  ["/repos/shop/commits/0000000", 'no commit "0000000"'],
])("%s is a helpful 404", async (address, words) => {
  expect(await visit(address)).toEqual({ status: 404, text: expect.stringContaining(words) });
});

it.each([
  ["/?range=week", "range"],
  ["/repos/shop?from=yesterday", "from"],
  ["/repos/shop?to=2019-02-30", "to"],
  ["/repos/shop?to=2019", "to"],
  ["/repos/shop?from=2019-06-01&to=2019-05-01", "from"],
  [`/repos/shop?from=${shop.shas.fix}&to=${shop.shas.dip}`, "from"],
  ["/repos/shop?range=1y&range=30d", "range"],
  ["/repos/shop/rules/mixed-caps?compare=cart", "compare"],
  ["/repos/shop/packages/cart?subpackages=maybe", "subpackages"],
  ["/repos/shop/findings?sort=constructor", "sort"],
  ["/repos/shop/commits?page=0", "page"],
  [`/repos/shop/commits/${shop.shas.dip}?from=soon`, "from"],
])("%s is a 400 that names the parameter", async (address, name) => {
  expect(await visit(address)).toEqual({ status: 400, text: expect.stringContaining(`parameter "${name}"`) });
});

it.each([
  ["/teams?period=2019-Q5", 400, /without “period”.*2019-Q5.*Teams/s],
  ["/findings?repo=shop&rule=gofmt&team=newcomers", 404, /without “team”.*without “rule”.*2 open findings/s],
  ["/repos/shop?range=week", 400, /without “range”.*Whole repository/s],
])("%s keeps the page, under a notice", async (address, status, words) => {
  expect(await visit(address)).toEqual({ status, text: expect.stringMatching(words) });
});

it.each([
  ["/repos/shop?period=2019-04", "The code got worse"],
  ["/repos/shop?period=2019-06", "The code improved"],
  ["/repos/shop?period=2019-07", /The code did not improve.*Suppressed findings count as not fixed/],
  ["/?period=2019-05&repo=shop", "The code held steady"],
  ["/repos/shop?period=2018", "There is no scored code in this range"],
  ["/rules?to=2019-05-01", "in all repositories, as of 1 May 2019"],
  ["/rules?repo=shop&q=mixed-caps", /in shop, at the newest commit.*\D1 rule1 in use/s],
  ["/rules?team=newcomers", "No code here has been scored yet"],
  ["/rules/mixed-caps?team=newcomers", "No code here has been scored yet"],
  ["/repos/shop/commits?range=30d&q=rename", "Show 1 match from all time"],
  ["/repos/shop/findings?asOf=2019-04-10&rule=exported-doc", "Still open, but its code has moved"],
  ["/repos/shop/findings?rule=exported-doc", "at the end of line 10"],
])("%s says %s", async (address, words) => {
  expect((await visit(address)).text).toMatch(words);
});

it.each([
  [
    "/repos/shop/rules/mixed-caps?team=Unowned&period=2019-Q2",
    "/rules/mixed-caps?team=Unowned&period=2019-Q2#doc",
  ],
  ["/repos/shop/packages/cart?team=Unowned&period=2019-Q2", "/?team=Unowned&period=2019-Q2"],
  [`/repos/shop?from=${shop.shas.dip}&to=${shop.shas.fix}`, "/?from=2019-03-10&to=2019-06-10"],
  ["/repos/shop/findings?asOf=2019-04-10", "/repos/shop/rules/mixed-caps?range=1y&to=2019-04-10"],
])("%s keeps its team and time in a link to %s", async (address, link) => {
  expect(await (await server.fetch(address)).text()).toContain(`href="${link.replaceAll("&", "&amp;")}"`);
});

it.each(["from=0001-01-01&to=9999-12-31", "to=0001-01-01", "from=9999-12-31", "from=&to=&rule=", "page=999"])(
  "an odd but valid %s is answered",
  async (query) => {
    for (const page of ["", "/packages", "/commits", "/rules/no-ioutil", "/report", "/findings"]) {
      expect((await visit(`/repos/shop${page}?${query}`)).status).toBe(200);
    }
  },
);
