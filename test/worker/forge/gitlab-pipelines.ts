// How GitLab places a commit status, and which pipeline decides whether merge request 1 is green.
// It follows Ci::CreateCommitStatusService and Ci::PipelinesForMergeRequestFinder.
import { randomBytes } from "node:crypto";

interface Pipeline {
  id: number;
  sha: string;
  ref: string;
  source: string;
  parents?: string[];
  /** The state of the job "idiometer". */
  state?: string;
}

export function createPipelines() {
  const pipelines: Pipeline[] = [];
  function add(pipeline: Omit<Pipeline, "id">) {
    pipelines.push({ ...pipeline, id: pipelines.length + 1 });
    return pipelines.at(-1)!;
  }
  /** A merge request's pipeline outranks any other, however new. */
  const head = () => pipelines.findLast(({ source }) => source === "merge_request_event") ?? pipelines.at(-1);

  const ci = {
    pipelines,
    head,
    /** Called after each read of the request. */
    onRead: () => {},
    start(kind: "branch" | "head" | "merge" | "train", commit: string) {
      if (kind === "branch") return add({ sha: commit, ref: "change", source: "push" });
      const sha = kind === "head" ? commit : randomBytes(20).toString("hex");
      // A train's commit may be squashed.
      const parents = kind === "merge" ? ["0".repeat(40), commit] : [];
      return add({ sha, parents, ref: `refs/merge-requests/1/${kind}`, source: "merge_request_event" });
    },
    parentsOf: (sha: string) => pipelines.find((each) => each.sha === sha)?.parents ?? [],
    readHead() {
      const found = head();
      ci.onRead();
      if (!found) return null;
      const { id, sha, ref, source } = found;
      return { id, sha, ref, source, project_id: 1, status: "running" };
    },
    post(sha: string, { ref, pipeline_id, state }) {
      const matching = pipelines.findLast(
        (each) => each.sha === sha && (ref ?? each.ref) === each.ref && (pipeline_id ?? each.id) === each.id,
      );
      (matching ?? add({ sha, ref, source: "external" })).state = state;
    },
  };
  return ci;
}
