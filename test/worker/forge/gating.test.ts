// Whether a failed check really blocks a merge: GitLab's pipelines, and GitHub's merge queue.
import { createHmac } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { ForgeClient } from "@/lib/forge/client";
import { listConnections } from "@/prisma/store/connections/summaries";
import { branched, OLD, WITH_NEW } from "@/test/checker/check/support";
import { callCli } from "@/test/support/call-cli";
import { temporaryStore } from "@/test/support/database";
import { startGitHttp } from "@/test/support/git-servers";
import { withEnv } from "@/test/worker/sync/stores";
import { startStandIn } from "./stand-in";
import { openChecks, SECRET, startHere } from "./support";

async function setUp(kind: "github" | "gitlab") {
  const forge = await startStandIn(kind);
  forge.repositories = [{ id: 1, path: "acme/app" }];
  const store = withEnv(await temporaryStore(), { IDIOMETER_GIT_TOKENS: `${forge.host}=s3cret` });
  const repo = branched();
  const [bad, good] = [WITH_NEW, OLD].map((text) => repo.commit({ "lib/a.go": text }));
  repo.git("symbolic-ref", "HEAD", "refs/heads/main");
  forge.git = (await startGitHttp(repo)).url;
  await callCli(["connect", forge.organisation, "--checks"], store);
  const hook = `${await startHere(store)}/${kind}`;
  async function send(name: string, event: object) {
    const body = JSON.stringify(event);
    const signature = `sha256=${createHmac("sha256", SECRET).update(body).digest("hex")}`;
    const headers = { [`x-${kind}-event`]: name, "x-gitlab-token": SECRET, "x-hub-signature-256": signature };
    const response = await fetch(hook, { method: "POST", headers, body });
    await expect.poll(() => openChecks(store)).toBe(0);
    return response;
  }
  return { forge, store, repo, bad, good, send };
}

async function setUpGitlab() {
  const { forge, repo, send, ...rest } = await setUp("gitlab");
  // Waiting for a pipeline moves the clock instead.
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
  const sleep = vi.spyOn(ForgeClient.prototype, "sleep");
  sleep.mockImplementation(async (ms) => void vi.setSystemTime(Date.now() + ms));
  onTestFinished(() => void (sleep.mockRestore(), vi.useRealTimers()));
  const ci = forge.enablePipelines();
  const web_url = `${forge.organisation}/app`;
  const project = { id: 1, path_with_namespace: "acme/app", web_url };
  function push(sha: string, header = "Merge Request Hook") {
    forge.head = sha;
    repo.git("update-ref", "refs/merge-requests/1/head", sha);
    const object_attributes = { action: "update", iid: 1, last_commit: { id: sha } };
    return send(header, { object_kind: "merge_request", object_attributes, project });
  }
  function announce({ id, source }: { id: number; source: string }) {
    const merge_request = source === "merge_request_event" ? { iid: 1, target_project_id: 1 } : null;
    const object_attributes = { id, source, ref: "change" };
    return send("Pipeline Hook", { object_kind: "pipeline", object_attributes, merge_request, project });
  }
  function startLate(reads: number, start: () => unknown) {
    ci.onRead = () => void (--reads === 0 && start());
  }
  const states = () => ci.pipelines.map(({ state }) => state);
  return { ...rest, forge, send, project, ci, push, announce, startLate, states };
}

test("GitLab: the result joins the head pipeline of any kind, and makes no other", async () => {
  const { ci, bad, push, states } = await setUpGitlab();
  for (const kind of ["branch", "head", "merge", "train"] as const) {
    ci.start(kind, bad);
    await push(bad);
  }
  expect(states()).toEqual(["failed", "failed", "failed", "failed"]);
});

test("GitLab: a webhook may come before the pipeline, while the last commit's is still the head", async () => {
  const { ci, bad, good, push, startLate, states } = await setUpGitlab();
  startLate(5, () => ci.start("merge", good));
  await push(good);
  expect(states()).toEqual(["success"]);
  startLate(5, () => ci.start("merge", bad));
  await push(bad);
  expect(states()).toEqual(["success", "failed"]);
});

test("GitLab: a failure follows when the request's pipeline replaces the branch's", async () => {
  const { ci, bad, push, startLate, states } = await setUpGitlab();
  ci.start("branch", bad);
  startLate(5, () => ci.start("merge", bad));
  await push(bad);
  expect(states()).toEqual(["failed", "failed"]);
});

test("GitLab: with no CI the status gets its own pipeline, and each later pipeline gets it once", async () => {
  const { forge, ci, bad, push, announce, states } = await setUpGitlab();
  await push(bad);
  expect(ci.pipelines).toMatchObject([{ source: "external", state: "failed" }]);
  await announce(ci.start("branch", bad));
  await announce(ci.start("train", bad));
  expect(states()).toEqual(["failed", "failed", "failed"]);
  const posted = forge.statuses.length;
  for (const pipeline of ci.pipelines) await announce(pipeline);
  expect([forge.statuses.length, forge.comments.length]).toEqual([posted, 1]);
});

test("GitLab: a system hook starts checks and syncs, and its other events are ignored", async () => {
  const { ci, bad, push, send, project, states } = await setUpGitlab();
  ci.start("head", bad);
  await push(bad, "System Hook");
  expect(states()).toEqual(["failed"]);
  for (const event of [
    { object_kind: "push", ref: "refs/heads/main" },
    { event_name: "repository_update", refs: ["refs/heads/main"] },
  ]) {
    expect(await (await send("System Hook", { ...event, project })).json()).toEqual({ queued: ["app"] });
  }
  expect((await send("System Hook", { event_name: "user_create" })).status).toBe(200);
});

test("GitLab: where the status is refused, one comment is still written, and the cause is named", async () => {
  const { forge, store, ci, bad, push } = await setUpGitlab();
  forge.intercept = (url, response) => url.pathname.includes("/statuses/") && response.writeHead(403).end();
  ci.start("head", bad);
  await push(bad);
  await push(bad);
  expect(forge.comments).toEqual([expect.stringContaining("new_one")]);
  expect((await listConnections(store.db))[0].checkError).toContain("source branch is protected");
});

test("GitHub: a merge group gets a status on its own commit, and no comment", async () => {
  const { forge, repo, bad, good, send } = await setUp("github");
  const repository = { id: 1, full_name: "acme/app", html_url: `${forge.organisation}/app` };
  async function queue(head_sha: string, action = "checks_requested") {
    const head_ref = `refs/heads/gh-readonly-queue/main/pr-1-${head_sha}`;
    repo.git("update-ref", head_ref, head_sha);
    await send("merge_group", {
      action,
      repository,
      merge_group: { head_sha, head_ref, base_ref: "refs/heads/main" },
    });
    return forge.statuses.splice(0).at(-1);
  }
  expect(await queue(bad)).toMatchObject({ sha: bad, context: "idiometer", state: "failure" });
  expect(await queue(good)).toMatchObject({ sha: good, state: "success" });
  expect(await queue(good, "destroyed")).toBeUndefined();
  expect(forge.comments).toEqual([]);
});
