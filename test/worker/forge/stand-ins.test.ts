import { createHmac, generateKeyPairSync, verify } from "node:crypto";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { githubApiUrl } from "@/lib/forge/github-app";
import { organisationUrl } from "@/lib/forge/locate";
import { saveConnection } from "@/prisma/store/connections/connections";
import { listConnections } from "@/prisma/store/connections/summaries";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { callCli } from "@/test/support/call-cli";
import { runCli } from "@/test/support/cli";
import { lacksPostgres, temporaryStore } from "@/test/support/database";
import { startGitHttp } from "@/test/support/git-servers";
import { temporaryFolder } from "@/test/support/temporary";
import { branched, OLD, WITH_NEW } from "@/test/checker/check/support";
import { withEnv } from "@/test/worker/sync/stores";
import { startStandIn } from "./stand-in";
import { listen, openChecks, SECRET, startHere, tracked } from "./support";

async function setUp(kind: "github" | "gitlab", ...names: string[]) {
  const forge = await startStandIn(kind);
  forge.repositories = names.map((name, at) => ({ id: at + 1, path: `acme/${name}` }));
  // One kind on each database.
  const dialect = kind === "gitlab" && !lacksPostgres() ? "postgresql" : "sqlite";
  const store = withEnv(await temporaryStore(dialect), { IDIOMETER_GIT_TOKENS: `${forge.host}=s3cret` });
  return {
    forge,
    store,
    connect: (...args: string[]) => callCli(["connect", forge.organisation, ...args], store),
  };
}

function eventOf(kind: string, url: string, sha: string) {
  const body = JSON.stringify(
    kind === "github"
      ? {
          action: "synchronize",
          number: 1,
          pull_request: { head: { sha } },
          repository: { id: 1, full_name: "acme/app", html_url: `${url}/acme/app` },
        }
      : {
          object_attributes: { action: "update", iid: 1, last_commit: { id: sha } },
          project: { id: 1, path_with_namespace: "acme/app", web_url: `${url}/acme/app` },
        },
  );
  const signature = `sha256=${createHmac("sha256", SECRET).update(body).digest("hex")}`;
  const headers: Record<string, string> =
    kind === "github"
      ? { "x-github-event": "pull_request", "x-hub-signature-256": signature }
      : { "x-gitlab-event": "Merge Request Hook", "x-gitlab-token": SECRET };
  return { method: "POST", headers, body };
}

describe.each(["github", "gitlab"] as const)("a stand-in for %s", (kind) => {
  test("paging, rate limits and partial answers", async () => {
    const { forge, store, connect } = await setUp(kind, "a", "b", "c", "fork", "old", "site");
    const [a, b, c, fork, old, site] = forge.repositories;
    [fork.isFork, old.isArchived, site.languages] = [true, true, { CSS: 9 }];
    if (kind === "gitlab") c.path = "acme/team/c";
    let limits = 1;
    forge.intercept = (url, response) =>
      url.searchParams.get("page") === "2" &&
      limits-- > 0 &&
      response.writeHead(429, { "retry-after": "0" }).end();
    const first = await connect();
    expect(first.stdout, first.stderr).toContain("left out: 1 fork, 1 archived, 1 without Go");
    expect(await tracked(store)).toEqual(["a", "b", "c"]);

    forge.intercept = (url, response) =>
      url.searchParams.get("page") === "2" && response.writeHead(502).end();
    expect(await connect()).toMatchObject({ code: 1, stderr: expect.stringContaining("answered 502") });
    const reset = Math.round(Date.now() / 1000) + 3_000;
    const spent = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset };
    forge.intercept = (url, response) =>
      url.searchParams.get("page") === "2" && response.writeHead(403, spent).end();
    expect((await connect()).stderr).toContain("rate limit");
    expect((await store.db.connection.findFirstOrThrow()).nextLookAt.getTime()).toBe((reset + 1) * 1000);
    forge.intercept = () => undefined;
    const all = forge.repositories.splice(0);
    expect((await connect()).stderr).toContain("nothing was paused");
    forge.repositories = all;
    b.isUnlisted = true;
    forge.requests.length = 0;
    expect((await connect()).code).toBe(0);
    expect(await tracked(store)).toEqual(["a", "b", "c"]);
    expect(forge.requests.filter((each) => each.path.endsWith("/languages"))).toEqual([]);

    // An admin's pause outlasts the connection's, and one that is made again under its name resumes.
    await editRepository(store.db, "a", { paused: true });
    a.isArchived = true;
    forge.repositories = all.filter((each) => each !== b);
    await connect("--exclude", "x, **/c");
    expect(await tracked(store)).toEqual(["a (paused)", "b (paused)", "c (paused)"]);
    a.isArchived = false;
    forge.repositories.push({ id: 50, path: "acme/b" });
    await connect("--exclude", "");
    expect(await tracked(store)).toEqual(["a (paused)", "b", "c"]);
    await connect("--include", "{a, b}");
    expect(await tracked(store)).toEqual(["a (paused)", "b", "c (paused)"]);
  });

  test("a change gets a status and one comment; a fault is neither a pass nor a failure", async () => {
    const { forge, store, connect } = await setUp(kind, "app");
    const repo = branched();
    forge.git = (await startGitHttp(repo)).url;
    await connect("--checks");
    const hook = `${await startHere(store)}/${kind}`;
    async function announce(sha: string) {
      forge.head = sha;
      repo.git("update-ref", kind === "github" ? "refs/pull/1/head" : "refs/merge-requests/1/head", sha);
      repo.git("symbolic-ref", "HEAD", "refs/heads/main");
      expect((await fetch(hook, eventOf(kind, forge.url, sha))).status).toBe(200);
      await expect.poll(() => openChecks(store)).toBe(0);
      return forge.statuses.at(-1);
    }
    const [bad, good] = [WITH_NEW, OLD].map((text) => repo.commit({ "lib/a.go": text }));
    const unrelated = repo.git("commit-tree", "-m", "Alone", "HEAD^{tree}");

    expect(await announce(bad)).toMatchObject({ sha: bad, state: kind === "github" ? "failure" : "failed" });
    expect(forge.comments).toEqual([expect.stringContaining("new_one")]);
    expect(await announce(good)).toMatchObject({ sha: good, state: "success" });
    expect(forge.comments).toEqual([expect.stringContaining("No new findings")]);
    expect(await announce(unrelated)).toMatchObject({
      sha: unrelated,
      state: kind === "github" ? "error" : "canceled",
    });

    forge.intercept = (url, response) => url.pathname.includes("/statuses/") && response.writeHead(403).end();
    await announce(good);
    const [{ checkError }] = await listConnections(store.db);
    expect(checkError).toContain(kind === "github" ? "Commit statuses: write" : "the scope api");
  });
});

test("a redirect is followed on the forge's own host, and no token goes to another", async () => {
  const { forge, store, connect } = await setUp("github", "a");
  const reached: unknown[] = [];
  const other = await listen((request, response) => void (reached.push(request.url), response.end("[]")));
  forge.intercept = (url, response) => response.writeHead(307, { location: other + url.pathname }).end();
  expect((await connect("--kind", "github")).stderr).toContain(`redirects to ${other}`);
  forge.intercept = (url, response) =>
    url.pathname.includes("/former/") &&
    response.writeHead(301, { location: "/api/v3/orgs/acme/repos?page=1" }).end();
  forge.repositories = ["a", "b"].map((name, id) => ({ id: id + 1, path: `acme/${name}` }));
  expect((await callCli(["connect", `${forge.url}/former`], store)).code).toBe(0);

  forge.requests.length = 0;
  const limits = { remoteOnly: false, hosts: ["git.example.com"] };
  await expect(saveConnection(store.db, { url: forge.organisation }, limits)).rejects.toThrow(
    "not among this server's git hosts",
  );
  expect(forge.requests).toEqual([]);
  forge.intercept = (url, response) =>
    url.searchParams.get("page") === "1" &&
    response.writeHead(200, { link: `<${other}/>; rel="next"` }).end("[]");
  expect((await connect()).code).toBe(0);
  expect(forge.requests.at(-1)?.authorization).toBe("Bearer s3cret");
  expect(reached).toEqual([]);
});

test("an App's key is traded for a token, which the API and git both get", async () => {
  const { forge, store } = await setUp("github", "app");
  forge.git = (await startGitHttp(branched())).url;
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const file = path.join(temporaryFolder(), "the key.pem");
  const app = withEnv(store, { IDIOMETER_GIT_TOKENS: "", IDIOMETER_GITHUB_APPS: `${forge.host}=42:${file}` });
  const connect = () => callCli(["connect", forge.organisation], app);
  expect((await connect()).stderr).toContain("the key file of the App 42 cannot be read");
  writeFileSync(
    file,
    `\uFEFF${privateKey.export({ type: "pkcs1", format: "pem" })}`.replaceAll("\n", "\r\n"),
  );
  // The built command, in which the libraries are loaded from the bundle.
  expect(await runCli(["connect", forge.organisation], app)).toMatchObject({ code: 0, stderr: "" });
  expect((await callCli(["sync"], app)).code).toBe(0);

  const sent = (part: string) => forge.requests.findLast((each) => each.path.includes(part))!.authorization!;
  const [header, claims, signature] = sent("/access_tokens").replace("Bearer ", "").split(".");
  expect(
    verify("sha256", Buffer.from(`${header}.${claims}`), publicKey, Buffer.from(signature, "base64url")),
  ).toBe(true);
  expect(JSON.parse(Buffer.from(claims, "base64url").toString()).iss).toBe(42);
  expect(sent("/languages")).toBe("Bearer of-the-installation");
  expect(sent(".git/")).toBe(`Basic ${btoa("x-access-token:of-the-installation")}`);
});

test("addresses, as people copy them", () => {
  for (const typed of [" github.com/Acme/ ", "https://github.com/orgs/acme/repositories?type=all"])
    expect(organisationUrl(typed)).toBe("https://github.com/acme");
  expect(organisationUrl("https://gitlab.com/groups/acme/team/-/issues")).toBe(
    "https://gitlab.com/acme/team",
  );
  expect(() => organisationUrl("https://github.com")).toThrow("names no organisation");
  expect(() => organisationUrl("https://ghp_x@github.com/acme")).toThrow("IDIOMETER_GIT_TOKENS");
  expect(() => organisationUrl("ssh://git@github.com/acme")).toThrow("web address");
  expect(["https://github.com", "https://a.ghe.com", "https://git.example.com"].map(githubApiUrl)).toEqual([
    "https://api.github.com",
    "https://api.a.ghe.com",
    "https://git.example.com/api/v3",
  ]);
});
