/** The jobs of connections: polls of the forge, and checks of pull requests. */
import type { MergeGroup, RepositoryRef } from "@/lib/forge/forge";
import type { Database } from "@/prisma/store/database";
import { askForJob, findJob } from "@/prisma/store/jobs";
import { nextPollTime } from "./connections";

export interface PollJob {
  connectionId: number;
}

/** `head` is the newest commit, according to the event. */
type Checked = { number: number; head?: string } | { mergeGroup: MergeGroup };

/** A new GitLab pipeline has no status yet. `number` is given if it runs for a merge request, not for a branch. */
interface NewPipeline {
  pipeline: { id: number; branch: string; number?: number };
}

export type CheckJob = PollJob & RepositoryRef & Checked;
export type PipelineJob = PollJob & RepositoryRef & NewPipeline;

export interface EventSource extends RepositoryRef {
  webUrl: string;
}

export type CheckEvent = EventSource & (Checked | NewPipeline);

/** Tells a check from the others of its repository. */
export const checkName = (job: Checked): string =>
  "number" in job ? String(job.number) : job.mergeGroup.head;

export async function queueCheck(db: Database, job: CheckJob): Promise<void> {
  await askForJob(db, "pull-request", `${job.connectionId}/${job.forgeId}/${checkName(job)}`, job);
}

export async function askForPoll(db: Database, connectionId: number): Promise<void> {
  await askForJob(db, "connection", String(connectionId), { connectionId } satisfies PollJob);
}

export async function askForDuePolls(db: Database): Promise<void> {
  const due = { nextLookAt: { lte: new Date() } };
  for (const { id } of await db.connection.findMany({ where: due })) {
    // Of several workers, only one gets to ask.
    const { count } = await db.connection.updateMany({
      where: { id, ...due },
      data: { nextLookAt: nextPollTime() },
    });
    if (count > 0) await askForPoll(db, id);
  }
}

/** An event only says what to check. The job reads the rest from the forge, so their order does not matter. */
export async function askForCheck(db: Database, { webUrl, ...event }: CheckEvent): Promise<void> {
  const members = await db.connectedRepository.findMany({
    where: {
      forgeId: event.forgeId,
      repositoryId: { not: null },
      pausedAs: null,
      connection: { checks: true },
    },
    include: { connection: true },
    orderBy: { connectionId: "asc" },
  });
  // Ids repeat between forges. The address is wrong where a forge has two, and the path just after a rename.
  const member =
    members.find(({ connection }) => webUrl.toLowerCase().startsWith(`${connection.forgeUrl}/`)) ??
    members.find((each) => each.path === event.path);
  if (!member) return;
  const job = { ...event, connectionId: member.connectionId };
  if (!("pipeline" in job)) return queueCheck(db, job);
  // Once for each pipeline, since a status of ours makes it send another event.
  const key = `pipeline/${job.connectionId}/${job.pipeline.id}`;
  if (!(await findJob(db, "pull-request", key))) await askForJob(db, "pull-request", key, job);
}
