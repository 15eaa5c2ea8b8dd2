import { openForge } from "@/lib/forge/open";
import { ForgeError } from "@/lib/forge/refusals";
import { findConnection } from "@/prisma/store/connections/connections";
import { type CheckJob, type PipelineJob, type PollJob, queueCheck } from "@/prisma/store/connections/work";
import { type JobContext, type JobHandler, TryLater } from "@/worker/schedule/job-kind";
import { pollOrganisation } from "./poll";

export const pollHandler: JobHandler<PollJob> = {
  concurrency: 2,
  async run({ connectionId }, { db, log, signal, waiting }) {
    const connection = await findConnection(db, connectionId);
    if (!connection) return;
    const onChange = (change: string): void =>
      log.info({ connection: connection.url, change }, "connection followed");
    await waiting(pollOrganisation({ db, connection, signal, onChange }));
  },
};

async function checkRequestsOf(
  { pipeline, ...repository }: PipelineJob,
  { db, signal }: JobContext,
): Promise<void> {
  const connection = await findConnection(db, repository.connectionId);
  if (!connection) return;
  const numbers = pipeline.number
    ? [pipeline.number]
    : await openForge(connection, signal).requestsFrom?.(repository, pipeline.branch);
  for (const number of numbers ?? []) await queueCheck(db, { ...repository, number });
}

function retryIfTemporary(error: unknown): never {
  if (!(error instanceof ForgeError) || !error.retry) throw error;
  throw new TryLater(error.message, error.retry === true ? undefined : error.retry);
}

/** The rules load only when a check needs them. */
export const pullRequestHandler: JobHandler<CheckJob | PipelineJob> = {
  concurrency: 4,
  async run(job, context) {
    const work =
      "pipeline" in job
        ? context.waiting(checkRequestsOf(job, context))
        : (await import("./pull-request")).checkChange(job, context);
    await work.catch(retryIfTemporary);
  },
  async abandon(job, context) {
    if (!("pipeline" in job)) await (await import("./pull-request")).abandonCheck(job, context);
  },
};
