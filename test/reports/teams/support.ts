import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { healthReport } from "@/reports/teams/report";
import { callCli } from "@/test/support/call-cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { ask } from "@/test/support/queries";

/** Two scored rules and a migration, so that every score can be worked out by hand. */
export const POLICY = `packs: []
custom:
  - { id: read-all, summary: Use io.ReadAll., avoid: { use: io/ioutil.ReadAll }, prefer: { use: io.ReadAll } }
  - { id: join, summary: Use filepath.Join., avoid: { use: path.Join }, prefer: { use: path/filepath.Join } }
  - { id: no-todo, summary: Pass a context on., avoid: { use: context.TODO }, due: 2026-06-30 }
`;

const CALLS = {
  good: "io.ReadAll(nil)",
  bad: "ioutil.ReadAll(nil)",
  ignored: "ioutil.ReadAll(nil) //idiometer:ignore read-all on purpose",
  goodJoin: "filepath.Join()",
  badJoin: "path.Join()",
  todo: "context.TODO()",
};

/** A file with so many sites of each kind, all in one function. */
export function goFile(name: string, sites: Partial<Record<keyof typeof CALLS, number>>) {
  const imports = ["context", "io", "io/ioutil", "path", "path/filepath"].map((each) => `\t"${each}"\n`);
  const calls = Object.entries(CALLS).map(([kind, call]) => `\t${call}\n`.repeat(sites[kind] ?? 0));
  return `package p\n\nimport (\n${imports.join("")})\n\nfunc ${name}() {\n${calls.join("")}}\n`;
}

/** Wednesday noon of a week of 2026. */
export const inWeek = (week: number) => new Date(Date.UTC(2025, 11, 31, 12) + (week - 1) * 7 * 86_400_000);

/** An empty store under the policy above, with the CLI on it. */
export async function createOrganisation(dialect = undefined, text = POLICY) {
  const store = await temporaryStore(dialect);
  const policy = path.join(store.data, "policy.yaml");
  writeFileSync(policy, text);
  const options = { ...store, env: { ...store.env, IDIOMETER_POLICY: policy } };
  const run = (args: string[], env = {}) => callCli(args, { ...options, env: { ...options.env, ...env } });
  async function succeed(...args: string[]) {
    const { code, stdout, stderr } = await run(args);
    expect(code, stderr).toBe(0);
    return stdout;
  }
  const report = (week: number, scope = {}) =>
    healthReport(store.db, ask({ ...scope, week: `2026-W${String(week).padStart(2, "0")}` }));
  return { ...options, run, succeed, report };
}

export const AWKWARD_SUBJECT = '=1+1 <img src=x onerror="alert(1)"> [a](b) | *c*';

/** In week 10, payments slips and suppresses, while search fixes. Nobody owns main.go. */
export function createShop() {
  const repo = createGitRepo("shop");
  const pay = (sites) => ({ "pay/pay.go": goFile("pay", { goodJoin: 20, ...sites }) });
  repo.commit(
    {
      ".github/CODEOWNERS": "/pay/ @acme/payments @ann\n/search/ @acme/search\n/docs/ oops\n",
      CODEOWNERS: "* @acme/outranked\n",
      "main.go": goFile("main", { good: 4, todo: 1 }),
      ...pay({ good: 19, bad: 1, todo: 10 }),
      "search/search.go": goFile("search", { good: 15, bad: 5, goodJoin: 9, badJoin: 1 }),
    },
    { date: inWeek(1) },
  );
  repo.commit(pay({ good: 19, bad: 1, todo: 11 }), { date: inWeek(8), message: "Add a context" });
  const slip = repo.commit(pay({ good: 15, bad: 5, todo: 11 }), {
    date: inWeek(10),
    message: AWKWARD_SUBJECT,
    author: "Ann Author",
  });
  const win = repo.commit(
    { "search/search.go": goFile("search", { good: 17, bad: 3, goodJoin: 9, badJoin: 1 }) },
    { date: inWeek(10), message: "Tidy search" },
  );
  const ignore = repo.commit({ "pay/old.go": goFile("old", { ignored: 1 }) }, { date: inWeek(10) });
  return { repo, slip, win, ignore };
}

/** An organisation with the shop in it, scored. */
export async function createShopOrganisation(dialect = undefined) {
  const organisation = await createOrganisation(dialect);
  const shop = createShop();
  await organisation.succeed("add", shop.repo.dir);
  await organisation.succeed("sync");
  return { ...organisation, ...shop };
}
