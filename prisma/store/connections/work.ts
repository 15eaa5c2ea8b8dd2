/** The jobs of connections: looks at the forge, and checks of pull requests. */
import type { Database } from "@/prisma/store/database";
import { askForJob } from "@/prisma/store/jobs";
import { nextLook } from "./connections";

export interface LookJob {
  connectionId: number;
}

export interface PullRequestJob extends LookJob {
  forgeId: string;
  path: string;
  number: number;
  /** The newest commit, by the event's word. */
  head: string | undefined;
}

export interface PullRequestEvent extends Omit<PullRequestJob, "connectionId"> {
  webUrl: string;
}

export async function askForLook(db: Database, connectionId: number): Promise<void> {
  await askForJob(db, "connection", String(connectionId), { connectionId } satisfies LookJob);
}

export async function askForDueLooks(db: Database): Promise<void> {
  const due = { nextLookAt: { lte: new Date() } };
  for (const { id } of await db.connection.findMany({ where: due })) {
    // Of several workers, only one gets to ask.
    const { count } = await db.connection.updateMany({
      where: { id, ...due },
      data: { nextLookAt: nextLook() },
    });
    if (count > 0) await askForLook(db, id);
  }
}

/** An event only says where to look. The job reads the rest from the forge, so their order does not matter. */
export async function askForCheck(db: Database, { webUrl, ...event }: PullRequestEvent): Promise<void> {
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
  const job: PullRequestJob = { ...event, connectionId: member.connectionId };
  await askForJob(db, "pull-request", `${job.connectionId}/${job.forgeId}/${job.number}`, job);
}
