// No way of adding a repository shows code to people from whom it is hidden.
import { describe, expect, test } from "vitest";
import { addRepository, editRepository } from "@/prisma/store/repositories/repositories";
import { claimBranch } from "@/prisma/store/repositories/twins";
import { callCli } from "@/test/support/call-cli";
import { lacksPostgres, temporaryDatabase, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startGitHttp } from "@/test/support/git-servers";
import { withEnv } from "@/test/worker/sync/stores";
import { startStandIn } from "./stand-in";
import { tracked } from "./support";

const PAYMENTS = ["--visible-to", "group:payments"];

async function setUp(kind: "github" | "gitlab", ...names: string[]) {
  const forge = await startStandIn(kind);
  forge.repositories = names.map((name, at) => ({ id: at + 1, path: `acme/${name}` }));
  const dialect = kind === "gitlab" && !lacksPostgres() ? "postgresql" : "sqlite";
  const store = withEnv(await temporaryStore(dialect), { IDIOMETER_GIT_TOKENS: `${forge.host}=s3cret` });
  async function run(...args: string[]) {
    const { code, stdout, stderr } = await callCli(args, store);
    expect(code, stderr).toBe(0);
    return stdout;
  }
  return {
    forge,
    store,
    run,
    add: (name: string, ...args: string[]) => run("add", `${forge.organisation}/${name}`, ...args),
    connect: (...args: string[]) => run("connect", forge.organisation, ...args),
    limits: async () =>
      Object.fromEntries(
        (await store.db.repository.findMany()).map(({ name, visibleTo }) => [
          name,
          JSON.parse(visibleTo ?? '["all"]').join(),
        ]),
      ),
  };
}

describe.each(["github", "gitlab"] as const)("connecting on %s", (kind) => {
  test("makes no open copy of what is tracked and limited, on any branch or under a former name", async () => {
    const { forge, store, add, connect, limits } = await setUp(
      kind,
      "plain",
      "develop",
      "main",
      "renamed",
      "moved",
      "open",
    );
    forge.repositories[3].formerPath = "acme/former";
    forge.repositories[4].formerPath = "elsewhere/moved";
    await add("plain", ...PAYMENTS);
    await add("develop", "--branch", "develop", ...PAYMENTS);
    await add("main", "--branch", "main", ...PAYMENTS);
    await add("former", ...PAYMENTS);
    await add("../elsewhere/moved", ...PAYMENTS);
    expect(await connect()).toContain("6 repositories tracked");
    const limited = ["plain", "develop", "main", "former", "moved"].map((name) => [name, "group:payments"]);
    expect(await limits()).toEqual({ ...Object.fromEntries(limited), open: "all" });

    // Another branch follows a later rename too.
    await add("plain", "--branch", "v2", "--name", "v2");
    Object.assign(forge.repositories[0], { path: "acme/fancy", formerPath: "acme/plain" });
    await connect();
    expect(await store.db.repository.count({ where: { url: { contains: "/acme/fancy" } } })).toBe(2);
  });

  test("says which repositories its limit does not hold for, and applies it without widening any", async () => {
    const { add, connect, limits } = await setUp(kind, "a", "secret");
    await add("secret", "--visible-to", "group:few");
    await connect();
    await add("a", "--branch", "v2", "--name", "v2");
    const said = await connect(...PAYMENTS);
    expect(said).toContain("still visible to everyone: 2 repositories");
    expect(said).toContain("with another limit: 1 repository");
    expect(await connect("--apply-limit")).not.toContain("still visible");
    expect(await add("by-hand")).toContain("visible to group:payments");
    expect(await limits()).toEqual({
      a: "group:payments",
      v2: "group:payments",
      "by-hand": "group:payments",
      secret: "group:few",
    });
  });

  test("says what it left out, asks again for languages, and resumes what it once paused", async () => {
    const { forge, store, run, connect } = await setUp(kind, "a", "late");
    const [a, late] = forge.repositories;
    late.languages = {};
    const anonymous = withEnv(store, { IDIOMETER_GIT_TOKENS: "" });
    const { stdout } = await callCli(["connect", forge.organisation], anonymous);
    expect(stdout).toContain("left out: 1 with no language detected yet");
    expect(stdout).toContain("lists only public repositories");
    [late.languages, a.isArchived] = [{ Go: 1 }, true];
    expect(await connect()).not.toContain("only public");

    await run("disconnect", forge.organisation);
    expect(await run("list")).toContain("paused (archived)");
    expect(await connect()).toContain("paused: acme/a (archived)");
    await run("disconnect", forge.organisation);
    a.isArchived = false;
    await connect();
    expect(await tracked(store)).toEqual(["a", "late"]);
  });
});

test("a limited subgroup's repositories are limited, whichever connection adds them", async () => {
  const { forge, store, connect, limits } = await setUp("gitlab", "open", "pay/ledger");
  const subgroup = { kind: "gitlab", forgeUrl: forge.url, url: `${forge.organisation}/pay` };
  await store.db.connection.create({ data: { ...subgroup, visibleTo: '["group:payments"]' } });
  await connect();
  expect(await limits()).toEqual({ open: "all", ledger: "group:payments" });
});

test("another branch, address or mirror takes the limit, and may not ask for more", async () => {
  const db = await temporaryDatabase();
  const [url, visibleTo] = ["https://git.invalid/acme/ledger", ["group:a", "group:b"]];
  await claimBranch(db, await addRepository(db, { url, branch: "main", visibleTo }), "main");
  const inherited = { visibleTo: JSON.stringify(visibleTo) };
  for (const copy of [
    { url, branch: "v2" },
    { url, name: "copy" },
    { url: "git@mirror.invalid:Acme/ledger.git" },
  ])
    expect(await addRepository(db, copy)).toMatchObject(inherited);
  for (const wider of [null, ["*"], ["group:a", "group:c"]])
    await expect(addRepository(db, { url, branch: "v3", visibleTo: wider })).rejects.toThrow(
      "visible only to group:a, group:b",
    );
  expect((await addRepository(db, { url, branch: "v3", visibleTo: ["group:a"] })).visibleTo).toBe(
    '["group:a"]',
  );

  const other = await addRepository(db, { url: "https://git.invalid/other/ledger", name: "other" });
  expect(other.visibleTo).toBeNull();
  expect(await editRepository(db, "other", { url, branch: "v4" })).toMatchObject(inherited);
});

test("an error that viewers read names no limited repository", async () => {
  const db = await temporaryDatabase();
  const url = "https://git.invalid/acme/api";
  await claimBranch(
    db,
    await addRepository(db, { url, branch: "main", name: "hush", visibleTo: ["group:a"] }),
    "main",
  );
  await expect(claimBranch(db, await addRepository(db, { url }), "main")).rejects.toThrow(
    "under another name.",
  );
});

test("a new URL that turns out to serve limited code takes the limit before it is scored", async () => {
  const { forge, run, add, limits } = await setUp("github");
  async function serve(text: string) {
    const repo = createGitRepo();
    repo.commit({ "a.go": text });
    forge.git = (await startGitHttp(repo)).url;
    return repo;
  }
  const repo = await serve("package secret\n");
  await add("before.git", ...PAYMENTS);
  await run("sync", "before");
  repo.commit({ "b.go": "package secret\n" });
  await add("after.git");
  await run("sync", "after");
  await serve("package other\n");
  await add("other.git");
  await run("sync", "other");
  expect(await limits()).toEqual({ before: "group:payments", after: "group:payments", other: "all" });
});
