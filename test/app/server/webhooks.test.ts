import { createHmac } from "node:crypto";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { addRepository } from "@/prisma/store/repositories/repositories";
import { type Store, temporaryStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";
import { startGitHttp } from "@/test/support/git-servers";
import { type Server, startServer } from "@/test/support/server";
import { PASSWORDS } from "./sign-in";

const SECRET = "webhook-secret";
const SIGNING_KEYS = ["one", "two"].map((word) => Buffer.from(word.repeat(11)));
const LATER = new Date("2100-01-01");

function github(server: Server, body: string, secret = SECRET, event = "push") {
  const signature = `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;
  const headers = { "X-GitHub-Event": event, "X-Hub-Signature-256": signature };
  return server.fetch("/webhooks/github", { method: "POST", headers, body });
}

function gitea(server: Server, body: string, secret = SECRET, event = "push") {
  const signature = createHmac("sha256", secret).update(body).digest("hex");
  const headers = { "X-Gitea-Event": event, "X-Gitea-Signature": signature };
  return server.fetch("/webhooks/gitea", { method: "POST", headers, body });
}

function gitlab(server: Server, body: string, secret = SECRET, event = "Push Hook") {
  const headers = { "X-Gitlab-Event": event, "X-Gitlab-Token": secret };
  return server.fetch("/webhooks/gitlab", { method: "POST", headers, body });
}

const githubPush = (url: string, ref = "refs/heads/main") =>
  JSON.stringify({
    ref,
    repository: { id: 1, clone_url: url, default_branch: "main" },
    commits: [{ message: "é" }],
  });
const gitlabPush = (url: string, ref = "refs/heads/main") =>
  JSON.stringify({ object_kind: "push", ref, project: { id: 1, git_http_url: url, default_branch: "main" } });

describe("a webhook", () => {
  const URL = "https://git.example/acme/shop.git";
  let store: Store;
  let server: Server;

  async function due() {
    const rows = await store.db.repository.findMany({
      where: { nextSyncAt: { lt: LATER } },
      orderBy: { id: "asc" },
    });
    return rows.map(({ name }) => name);
  }

  beforeAll(async () => {
    store = await temporaryStore();
    await addRepository(store.db, { name: "https", url: "git.example/Acme/shop" });
    await addRepository(store.db, { name: "ssh", url: "git@git.example:acme/shop.git" });
    await addRepository(store.db, { name: "release", url: URL, branch: "release" });
    await addRepository(store.db, { name: "paused", url: URL, paused: true });
    await addRepository(store.db, { name: "other", url: "git.example/acme/shop-2" });
    server = await startServer(["--no-worker"], {
      ...store,
      env: {
        ...PASSWORDS,
        IDIOMETER_WEBHOOK_SECRET: SECRET,
        IDIOMETER_WEBHOOK_SIGNING_TOKENS: SIGNING_KEYS.map((key) => `whsec_${key.toString("base64")}`).join(),
      },
    });
  });

  beforeEach(async () => void (await store.db.repository.updateMany({ data: { nextSyncAt: LATER } })));

  describe.each([
    ["GitHub", github, githubPush],
    ["Gitea", gitea, githubPush],
    ["GitLab", gitlab, gitlabPush],
  ])("from %s", (_host, send, push) => {
    it.each([
      ["refs/heads/main", ["https", "ssh"]],
      ["refs/heads/release", ["release"]],
      ["refs/heads/topic", []],
      ["refs/tags/v1", ["https", "ssh", "release"]],
    ])("makes due whatever follows %s", async (ref, names) => {
      expect((await send(server, push(URL, ref))).status).toBe(202);
      expect(await due()).toEqual(names);
    });

    it("does nothing on a wrong secret, another event or a malformed body", async () => {
      expect((await send(server, push(URL), "wrong")).status).toBe(401);
      expect((await send(server, push(URL), "")).status).toBe(401);
      expect((await send(server, push(URL), SECRET, "ping")).status).toBe(200);
      for (const body of ["{", "null", "{}"]) expect((await send(server, body)).status).toBe(400);
      expect((await send(server, push("ftp://nonsense"))).status).toBe(202);
      expect(await due()).toEqual([]);
    });
  });

  it("may come from GitLab with a signature that is right and recent", async () => {
    async function signed(key: Buffer, secondsAgo = 0, body = gitlabPush(URL)) {
      const time = String(Math.floor(Date.now() / 1000) - secondsAgo);
      const signature = createHmac("sha256", key)
        .update(`id.${time}.${gitlabPush(URL)}`)
        .digest("base64");
      const headers = {
        "X-Gitlab-Event": "Push Hook",
        "webhook-id": "id",
        "webhook-timestamp": time,
        "webhook-signature": `v1,b2xk v1,${signature}`,
      };
      return (await server.fetch("/webhooks/gitlab", { method: "POST", headers, body })).status;
    }
    const key = SIGNING_KEYS[1]!;
    const refused = [signed(Buffer.from("wrong")), signed(key, 400), signed(key, 0, gitlabPush(`${URL} `))];
    expect([await Promise.all(refused), await due()]).toEqual([[401, 401, 401], []]);
    expect([await signed(key), await due()]).toEqual([202, ["https", "ssh"]]);
  });

  it("may come from GitHub as a form", async () => {
    await github(server, new URLSearchParams({ payload: githubPush(URL) }).toString());
    expect(await due()).toEqual(["https", "ssh"]);
  });

  it("is refused without its proof, and while no secret is set", async () => {
    expect((await server.fetch("/webhooks/github", { method: "POST", body: githubPush(URL) })).status).toBe(
      401,
    );
    const unset = await startServer(["--no-worker"], store);
    expect((await gitlab(unset, gitlabPush(URL), "")).status).toBe(404);
    expect(await due()).toEqual([]);
  });
});

it("a push is scored without waiting for the schedule", async () => {
  const repo = createGitRepo();
  repo.commit({ "a.go": "package a\n" });
  const { url } = await startGitHttp(repo);
  const server = await startServer([url], {
    ...(await temporaryStore()),
    env: { IDIOMETER_WEBHOOK_SECRET: SECRET },
  });
  const commits = async () => (await (await server.fetch("/api/v1/repos")).json())[0].commits;
  await expect.poll(commits).toBe(1);
  repo.commit({ "b.go": "package a\n" });
  await github(server, githubPush(url));
  await expect.poll(commits).toBe(2);
  await server.stop();
});
