// GitHub Enterprise or GitLab on loopback, with the organisation "acme".
import { request as httpRequest, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { describedApi } from "./description";
import { createPipelines } from "./gitlab-pipelines";
import { listen } from "./support";

export interface Hosted {
  id: number;
  path: string;
  /** It still answers there. */
  formerPath?: string;
  isFork?: boolean;
  isArchived?: boolean;
  languages?: Record<string, number>;
  /** Left out of lists, as when a page shifts. */
  isUnlisted?: boolean;
}

const PAGE = 2;
const ROBOT = { id: 77 };
const LONG_AGO = "2020-01-01T00:00:00Z";

const SHAPES = {
  github: {
    repository: ({ id, path, isFork = false, isArchived = false }: Hosted) => ({
      id,
      full_name: path,
      fork: isFork,
      archived: isArchived,
      pushed_at: LONG_AGO,
    }),
    pull: (sha: string) => ({ state: "open", head: { sha }, base: { ref: "main" } }),
    comment: (id: number, body: string) => ({ id, body, user: ROBOT }),
    status: { creator: ROBOT },
  },
  gitlab: {
    repository: ({ id, path, isFork, isArchived = false }: Hosted) => ({
      id,
      path_with_namespace: path,
      archived: isArchived,
      last_activity_at: LONG_AGO,
      ...(isFork && { forked_from_project: { id: 999 } }),
    }),
    // From a fork, in which the token has no rights.
    pull: (sha: string) => ({
      state: "opened",
      sha,
      source_branch: "change",
      target_branch: "main",
      source_project_id: "999",
    }),
    comment: (id: number, body: string) => ({ id: String(id), body, author: ROBOT }),
    status: { author: ROBOT },
  },
};

export async function startStandIn(kind: "github" | "gitlab") {
  const [described, shapes, faults] = [describedApi(kind), SHAPES[kind], [] as string[]];
  onTestFinished(() => expect(faults).toEqual([]));
  const forge = {
    repositories: [] as Hosted[],
    head: "",
    /** GitLab's CI, once `enablePipelines` has been called. */
    ci: undefined as ReturnType<typeof createPipelines> | undefined,
    statuses: [] as Record<string, string>[],
    comments: [] as string[],
    requests: [] as { path: string; authorization?: string }[],
    /** May answer in its place, and then gives something. */
    intercept: (_url: URL, _response: ServerResponse): unknown => undefined,
    /** Where git's requests go. */
    git: "",
  };

  function answer(method: string, path: string, page: number, body, response: ServerResponse) {
    const parts = decodeURIComponent(path.replace("/api/v4", "")).split("/");
    const is = (end: string) => new RegExp(`${end}$`).test(path);
    if (is("/user")) return ROBOT;
    if (is("/installation")) return { id: 5, account: null };
    if (is("/access_tokens")) return { token: "of-the-installation" };
    if (is("/acme/(repos|projects)")) {
      const listed = forge.repositories.filter(({ isUnlisted }) => !isUnlisted);
      // No client may go where this link says.
      if (listed.length > page * PAGE) response.setHeader("link", '<http://127.0.0.1:1/next>; rel="next"');
      return listed.slice((page - 1) * PAGE, page * PAGE).map(shapes.repository);
    }
    const named = `${parts[2]}/${parts[3]}`;
    const hosted =
      forge.repositories.find((each) => String(each.id) === parts[2] || each.path === named) ??
      forge.repositories.find((each) => each.formerPath === named);
    if (!hosted) return undefined;
    if (is("/languages")) return hosted.languages ?? { Go: 1 };
    const { ci } = forge;
    if (ci && is("/merge_requests")) return [{ iid: 1 }];
    if (ci && is("/commits/\\w+")) return { parent_ids: ci.parentsOf(parts.at(-1)!) };
    if (ci && is("/merge_requests/1"))
      return { ...shapes.pull(forge.head), source_project_id: "1", head_pipeline: ci.readHead() };
    if (ci && is("/statuses/\\w+")) ci.post(parts.at(-1)!, body);
    if (is("/(pulls|merge_requests)/1")) return shapes.pull(forge.head);
    if (is("/statuses/\\w+")) return (forge.statuses.push({ ...body, sha: parts.at(-1) }), shapes.status);
    if (!is("/(comments|notes)(/\\d+)?")) return shapes.repository(hosted);
    if (method === "GET") return forge.comments.map((each, at) => shapes.comment(at + 1, each));
    const id = Number(parts.at(-1)) || forge.comments.length + 1;
    return shapes.comment(id, (forge.comments[id - 1] = body.body));
  }

  const url = await listen(async (request, response) => {
    const target = new URL(request.url!, url);
    const { authorization } = request.headers;
    forge.requests.push({ path: target.pathname, authorization });
    if (forge.intercept(target, response)) return;
    response.setHeader(kind === "github" ? "x-github-request-id" : "x-gitlab-meta", "1");
    if (target.pathname.includes(".git/")) {
      if (!authorization) return void response.writeHead(401, { "www-authenticate": "Basic" }).end();
      const { method, headers } = request;
      const passed = httpRequest(
        forge.git + request.url!.replace(/.*\.git/, ""),
        { method, headers },
        (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
      );
      return void request.pipe(passed.on("error", () => response.destroy()));
    }
    if (/\/(version|meta)$/.test(target.pathname)) return void response.writeHead(404).end();
    try {
      const path = target.pathname.replace("/api/v3", "");
      const body = JSON.parse((await text(request)) || "null");
      const { status, reply } = described(request.method!, path, target.searchParams, body);
      const value = answer(request.method!, path, Number(target.searchParams.get("page")), body, response);
      // GitLab sends a null that its description does not allow.
      const isNull = value?.head_pipeline === null && delete value.head_pipeline;
      const sent = value ? reply(value) : { message: "Not Found" };
      const json = JSON.stringify(isNull ? { ...sent, head_pipeline: null } : sent);
      response.writeHead(value ? status : 404).end(json);
    } catch (error) {
      faults.push(`${request.method} ${request.url}: ${error}`);
      response.writeHead(422).end();
    }
  });
  const enablePipelines = () => (forge.ci = createPipelines());
  return Object.assign(forge, { enablePipelines, url, host: new URL(url).host, organisation: `${url}/acme` });
}
