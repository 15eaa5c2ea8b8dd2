import { execFile } from "node:child_process";
import { createHmac } from "node:crypto";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listConnections } from "@/prisma/store/connections/summaries";
import { openLocks } from "@/prisma/store/locks";
import { callCli } from "@/test/support/call-cli";
import { temporaryStore } from "@/test/support/database";
import { createGitRepo, type GitRepo } from "@/test/support/git-repo";
import { GITEA, startGitea } from "@/test/support/gitea";
import { isMissing } from "@/test/support/programs";
import { declaring, NAMES_ONLY } from "@/test/checker/check/support";
import { isSynced, stateOf, withEnv } from "@/test/worker/sync/stores";
import { openChecks, SECRET, startHere, tracked } from "./support";

let gitea: Awaited<ReturnType<typeof startGitea>>;
let token: string;

const push = (repo: GitRepo, to: string, ...refs: string[]) =>
  promisify(execFile)("git", ["-C", repo.dir, "push", "--force", gitea.pushUrl(to), ...refs]);

async function publish(
  name: string,
  files: Record<string, string> = { ...NAMES_ONLY, "a.go": declaring("old_one") },
) {
  const [owner, own] = name.split("/");
  await gitea.api("POST", `/orgs/${owner}/repos`, { name: own, private: true });
  const repo = createGitRepo(own);
  repo.commit(files);
  await push(repo, name, "main");
  return repo;
}

const analysed = (name: string) =>
  expect.poll(() => gitea.api("GET", `/repos/${name}/languages`), { interval: 200 }).not.toEqual({});

async function organisation(username: string) {
  await gitea.api("POST", "/orgs", { username, visibility: "private" });
  const [owners] = await gitea.api("GET", `/orgs/${username}/teams`);
  await gitea.api("PUT", `/teams/${owners.id}/members/robot`);
  return `${gitea.url}/${username}`;
}

const storeWith = async (secret: string) =>
  withEnv(await temporaryStore(), { IDIOMETER_GIT_TOKENS: `${gitea.host}=${secret}` });

describe.skipIf(isMissing("Gitea", GITEA))("a real Gitea", () => {
  beforeAll(async () => {
    // Short pages, so that a few repositories need several.
    gitea = await startGitea("[api]\nMAX_RESPONSE_ITEMS = 2\n");
    await gitea.addUser("robot");
    token = await gitea.tokenOf("robot", "read:organization", "write:repository", "write:issue");
  });
  afterAll(() => gitea?.stop());

  test("connect follows an organisation through additions, renames, archiving, deletion and removal", async () => {
    const url = await organisation("acme");
    const names = ["shop", "attic", "doomed", "unwanted", "try-out"];
    for (const name of names) await publish(`acme/${name}`);
    await publish("acme/site", { "index.js": "console.log(1);\n" });
    await organisation("upstream");
    await publish("upstream/borrowed");
    await gitea.api("POST", "/repos/upstream/borrowed/forks", { organization: "acme" });
    for (const name of [...names, "site"]) await analysed(`acme/${name}`);
    const store = await storeWith(token);

    const first = await callCli(
      ["connect", `${url}/`, "--exclude", "TRY-*", "--visible-to", "group:go"],
      store,
    );
    expect(first.stdout, first.stderr).toContain(`${url} (Gitea): 4 repositories tracked`);
    for (const reason of ["without Go", "fork", "excluded"]) expect(first.stdout).toContain(`1 ${reason}`);
    expect(await tracked(store)).toEqual(["attic", "doomed", "shop", "unwanted"]);
    expect((await callCli(["sync", "shop"], store)).code).toBe(0);
    const shop = await stateOf(store, "shop");
    expect(shop).toMatchObject({ visibleTo: '["group:go"]', historyId: expect.any(Number) });

    await gitea.api("PATCH", "/repos/acme/shop", { name: "store" });
    await gitea.api("PATCH", "/repos/acme/attic", { archived: true });
    await gitea.api("DELETE", "/repos/acme/doomed");
    await callCli(["remove", "unwanted"], store);
    await publish("acme/shop");
    await analysed("acme/shop");
    await store.db.connection.updateMany({ data: { nextLookAt: new Date(0) } });
    await startHere(store);
    await expect
      .poll(() => tracked(store))
      .toEqual(["acme-shop", "attic (paused)", "doomed (paused)", "shop"]);
    await expect.poll(() => isSynced(store, "acme-shop")).toBe(true);
    expect(await stateOf(store, "shop")).toMatchObject({
      url: `${url}/store.git`,
      historyId: shop.historyId,
    });

    await gitea.api("PATCH", "/repos/acme/attic", { archived: false });
    const again = await callCli(["connect", url], store);
    expect(again.stdout).toContain("Resumed acme/attic");
    expect(again.stdout).toContain("removed: acme/unwanted");
    expect((await callCli(["disconnect", url], store)).stdout).toContain("Still tracked: 4 repositories");
    expect(await listConnections(store.db)).toEqual([]);
    expect(await tracked(store)).toEqual(["acme-shop", "attic", "doomed (paused)", "shop"]);
  });

  test("a wrong token, scope or URL is named, and nothing is stored", async () => {
    const url = await organisation("strict");
    const store = await storeWith(token);
    const refusal = async (secret: string, address: string) => {
      const env = { IDIOMETER_GIT_TOKENS: `${gitea.host}=${secret}` };
      const { code, stderr } = await callCli(["connect", address], withEnv(store, env));
      expect(code).toBe(2);
      expect(stderr).not.toContain(secret);
      return stderr;
    };
    expect(await refusal("0".repeat(40), url)).toContain("refused the token");
    expect(await refusal(await gitea.tokenOf("robot", "read:repository"), url)).toContain(
      "needs the scope read:organization",
    );
    expect(await refusal(token, `${gitea.url}/nobody`)).toContain("Check the URL");
    expect(await refusal(token, `${url}/shop`)).toContain("not of a repository");
    expect(await store.db.connection.count()).toBe(0);
  });

  test("a pull request from a fork gets its status and one comment, through all that can happen to it", async () => {
    const url = await organisation("shop");
    const repo = await publish("shop/app");
    await analysed("shop/app");
    const store = await storeWith(token);
    await callCli(["connect", url, "--checks"], store);
    await callCli(["sync"], store);
    // As a backfill would.
    const locks = await openLocks(store.db);
    expect(await locks.tryLock((await stateOf(store)).id)).not.toBeNull();
    const hook = `${await startHere(store)}/gitea`;
    const config = { url: hook, content_type: "json", secret: SECRET };
    await gitea.api("POST", "/orgs/shop/hooks", {
      type: "gitea",
      active: true,
      events: ["pull_request"],
      config,
    });
    await gitea.api("POST", "/repos/shop/app/forks", {});
    const comments = async () =>
      (await gitea.api("GET", "/repos/shop/app/issues/1/comments")).filter(
        ({ user }) => user.login === "robot",
      );
    const statusOf = async (sha: string) =>
      (await gitea.api("GET", `/repos/shop/app/commits/${sha}/status`)).statuses?.[0];
    async function expectStatus(sha: string, status: string, description: string) {
      await expect
        .poll(() => statusOf(sha), { interval: 250 })
        .toMatchObject({ context: "idiometer", status, description });
      await expect.poll(() => openChecks(store)).toBe(0);
    }

    repo.git("checkout", "--quiet", "-b", "change");
    const clean = repo.commit({ "b.go": declaring("fine") });
    await push(repo, "boss/app", "change");
    const pull = await gitea.api("POST", "/repos/shop/app/pulls", {
      title: "Go",
      head: "boss:change",
      base: "main",
    });
    await expectStatus(clean, "success", "No new findings");
    expect(await comments()).toEqual([]);
    await gitea.api("POST", "/repos/shop/app/issues/1/comments", {
      body: "<!-- idiometer -->\nAn imitation",
    });

    // It also tries to excuse itself.
    const hostile = 'package a\n\nvar new_one = "`` @boss <img src=x> [a](b) #1"\n';
    const bad = repo.commit({
      "a.go": declaring("fixed"),
      "<b>@boss [x](y).go": hostile,
      ".idiometer.yaml": "packs: []\n",
    });
    await push(repo, "boss/app", "change");
    await expectStatus(bad, "failure", "1 new finding, 1 weakening, 1 fixed");
    const [comment] = await comments();
    expect(comment.body).toMatch(
      /new_one.*mixed-caps.*Weakens the standard.*turned off.*\*\*Fixed\*\*.*old_one/s,
    );
    const html = await gitea.render(comment.body, "shop/app");
    expect(html).toContain("&lt;img src=x&gt;");
    expect(html).not.toMatch(/<img|<b>|class="(?:mention|ref-issue)|href="[^"]*\/(?:b|y|boss)"/);

    await push(repo, "shop/app", "change:refs/heads/next");
    await gitea.api("PATCH", "/repos/shop/app/pulls/1", { base: "next" });
    await expectStatus(bad, "success", "No new findings");
    await gitea.api("PATCH", "/repos/shop/app/pulls/1", { base: "main" });
    await expectStatus(bad, "failure", "1 new finding, 1 weakening, 1 fixed");

    repo.git("reset", "--quiet", "--hard", "main");
    const broken = repo.commit({ ".idiometer.yaml": "packs: [nonsense]\n" });
    await push(repo, "boss/app", "change");
    await expectStatus(broken, "failure", "No new findings, .idiometer.yaml is broken");
    repo.git("reset", "--quiet", "--hard", "main");
    const mended = repo.commit({ "c.go": declaring("good") });
    await push(repo, "boss/app", "change");
    await expectStatus(mended, "success", "No new findings");

    // The first event again, long after.
    const body = JSON.stringify({
      action: "opened",
      number: 1,
      pull_request: pull,
      repository: pull.base.repo,
    });
    const deliver = async (secret: string) => {
      const signature = createHmac("sha256", secret).update(body).digest("hex");
      const headers = { "x-gitea-event": "pull_request", "x-gitea-signature": signature };
      return (await fetch(hook, { method: "POST", headers, body })).status;
    };
    expect([await deliver("wrong"), await deliver(SECRET), await deliver(SECRET)]).toEqual([401, 200, 200]);
    await expectStatus(mended, "success", "No new findings");
    expect(await comments()).toMatchObject([
      { id: comment.id, body: expect.stringContaining(mended.slice(0, 7)) },
    ]);

    await store.db.repository.updateMany({ data: { branch: "missing" } });
    await deliver(SECRET);
    await expect.poll(() => statusOf(mended), { interval: 250 }).toMatchObject({ status: "error" });
    await locks.close();
  });
});
