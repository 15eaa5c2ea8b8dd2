import { expect } from "vitest";
import { callCli } from "./call-cli";
import type { CliOptions } from "./cli";
import { createGitRepo } from "./git-repo";

export const POLICY = `packs: []
rules:
  mixed-caps: on
  exported-doc: on
custom:
  - id: no-ioutil
    summary: Use io, not io/ioutil.
    avoid: { use: io/ioutil.ReadAll }
`;

export const HOSTILE_SUBJECT = `<img src=x onerror="document.title='hacked'"> *Rush* the cart`;
export const HOSTILE_PACKAGE = "odd/é %41 [x](y)#";

/** A Go file of functions. One whose name has a capital first is exported, and has no doc comment. */
export const goFile = (name: string, ...functions: string[]) =>
  `package ${name}\n${functions.map((each) => `\nfunc ${each}() { println("</script><b>${each.length}") }\n`).join("")}`;

const READER = `package store\n\nimport "io/ioutil"\n\nfunc read() { ioutil.ReadAll(nil) }\n`;

/** A repository with one commit for each thing that can happen to a finding, a month apart. */
export function createShop() {
  const repo = createGitRepo("shop");
  const commit = (month: number, message: string, edits: Record<string, string | null>) =>
    repo.commit(edits, { message, date: new Date(Date.UTC(2019, month, 10, 12)) });
  const cart = (...functions: string[]) => goFile("cart", "total", ...functions);
  const shas = {
    noGo: commit(0, "Start", { ".idiometer.yaml": POLICY }),
    clean: commit(1, "Add the shop", { "main.go": goFile("main", "main", "run"), "cart/cart.go": cart() }),
    store: commit(2, "Add the store", { "cart/store/read.go": READER }),
    dip: commit(3, HOSTILE_SUBJECT, { "cart/cart.go": cart("add_item", "drop_the_item", "Checkout") }),
    quiet: commit(4, "Explain", { "README.md": "A shop.\n" }),
    fix: commit(5, "Rename addItem", { "cart/cart.go": cart("addItem", "drop_the_item", "Checkout") }),
    silence: commit(6, "Excuse a name", {
      "cart/cart.go": cart("addItem", "drop_the_item", "Checkout").replace(
        "func drop",
        "//idiometer:ignore mixed-caps it is in the wire format\nfunc drop",
      ),
    }),
    odd: commit(7, "Add odd files", {
      [`${HOSTILE_PACKAGE}/odd.go`]: goFile("odd", "very_odd"),
      "broken.go": "package main\n\nfunc {{{\n",
    }),
    remove: commit(8, "Drop the store", { "cart/store": null }),
  };
  repo.git("tag", "v1.0.0", shas.fix);
  return { ...repo, shas };
}

export async function run(options: CliOptions, ...args: string[]) {
  const { code, stdout, stderr } = await callCli(args, options);
  expect(code, stderr).toBe(0);
  return stdout;
}
