import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import type { Dialect } from "@/prisma/store/dialect";
import { callCli } from "@/test/support/call-cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";

const POLICY = `
packs: []
rules:
  mixed-caps: on
custom:
  - id: no-ioutil
    summary: Use io, not io/ioutil.
    avoid: { import: io/ioutil }
    due: 2027-03-31
`;

const ownRule = (avoided) => `
custom:
  - id: banned
    summary: Do without <${avoided}>.
    avoid: { import: ${avoided} }
`;

const go = (name, ...declarations) => `package ${name}\n\n${declarations.join("\n\n")}\n`;

export const FORMULA = '=HYPERLINK("x"), <b>&';

/** One commit a day from Monday 1 January 2024. Each does one thing to the mixed-caps findings. */
function shop() {
  const repo = createGitRepo("shop");
  const [one, two, three, four] = [
    "var bad_one = 1",
    "var bad_two = 2",
    "var bad_three = 3",
    "var bad_four = 4",
  ];
  const mended = "var badOne = 1";
  const shas = [
    repo.commit({
      "main.go": go("main", "var old_name = 1", "var fine = 2"),
      ".idiometer.yaml": ownRule("log"),
    }),
    repo.commit({ "api/api.go": go("api", one, two, three, four) }, { message: FORMULA, author: "@author" }),
    repo.commit({ "api/api.go": go("api", mended, two, three, four) }, { message: "Fix one" }),
    repo.commit({ "api/api.go": go("api", mended, `${two} //idiometer:ignore mixed-caps why`, three, four) }),
    repo.commit({ "api/api.go": go("api", mended, two, three, four) }),
    repo.commit({ "api/api.go": go("api", mended, two, four) }),
    repo.commit({ "api/api.go": go("api", mended, two), "api/v2/v2.go": go("v2", four) }),
    repo.commit({ "broken.go": "package main\n\nfunc {{{\n" }),
  ];
  repo.git("tag", "v1.0.0", shas[2]);
  return { ...repo, shas };
}

/** Begins two weeks after the shop, and mends its one name a week later. */
function cart() {
  const repo = createGitRepo("cart");
  const stale = "//idiometer:ignore no-ioutil until=2024-02-01 the import stood here";
  const file = (name) => go("cart", 'import (\n\t_ "io/ioutil"\n\t_ "os"\n)', `var ${name} = 1 ${stale}`);
  repo.commit(
    {
      "cart.go": file("a_b"),
      ".idiometer.yaml": ownRule("os"),
      ".golangci.yml": "linters: { enable: [lll] }",
    },
    { date: "2024-01-16T12:00Z" },
  );
  repo.commit({ "cart.go": file("aB") }, { date: "2024-01-23T12:00Z" });
  return repo;
}

/** A store in which "shop" and "cart" are scored, and "unscored" is only added. */
export async function sampleStore(dialect: Dialect = "sqlite") {
  const store = await temporaryStore(dialect);
  const policy = path.join(store.data, "policy.yaml");
  writeFileSync(policy, POLICY);
  store.env.IDIOMETER_POLICY = policy;
  const repos = { shop: shop(), cart: cart() };
  const succeed = async (...args) => expect(await callCli(args, store)).toMatchObject({ code: 0 });
  await succeed("add", repos.shop.dir, "--team", "checkout");
  await succeed("add", repos.cart.dir);
  await succeed("sync");
  await succeed("add", createGitRepo("unscored").dir);
  return { ...store, ...repos };
}
