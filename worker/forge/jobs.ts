import { findConnection } from "@/prisma/store/connections/connections";
import type { LookJob, PullRequestJob } from "@/prisma/store/connections/work";
import type { JobHandler } from "@/worker/schedule/job-kind";
import { lookAtOrganisation } from "./look";

export const lookHandler: JobHandler<LookJob> = {
  places: 2,
  async run({ connectionId }, { db, log, signal, waiting }) {
    const connection = await findConnection(db, connectionId);
    if (!connection) return;
    const onChange = (change: string): void =>
      log.info({ connection: connection.url, change }, "connection followed");
    await waiting(lookAtOrganisation({ db, connection, signal, onChange }));
  },
};

/** The rules load only when a check needs them. */
export const pullRequestHandler: JobHandler<PullRequestJob> = {
  places: 4,
  run: async (job, context) => (await import("./pull-request")).checkPullRequest(job, context),
  abandon: async (job, context) => (await import("./pull-request")).abandonPullRequest(job, context),
};
