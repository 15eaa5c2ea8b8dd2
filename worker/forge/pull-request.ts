// Checks a pull request as the forge has it now. Runs for one request never overlap, so the last has the last word.
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { UsageError } from "@/lib/errors";
import type { PullRequest, Status } from "@/lib/forge/forge";
import { openForge } from "@/lib/forge/open";
import { ForgeError } from "@/lib/forge/refusals";
import { setting } from "@/lib/settings";
import { clip } from "@/lib/text";
import { type Connection, findConnection } from "@/prisma/store/connections/connections";
import { cloneUrlOf } from "@/prisma/store/connections/members";
import type { PullRequestJob } from "@/prisma/store/connections/work";
import { dataFolder } from "@/prisma/store/location";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { repositoryPath } from "@/reports/model/links";
import { fetchChange } from "@/checker/git/remote-change";
import { type JobContext, TryLater } from "@/worker/schedule/job-kind";
import { cloneOf } from "@/worker/sync/clones";
import { COMMENT_MARK, commentOf, isClean, statusOf } from "./comment";
import { judgeChange, type Verdict } from "./judge";

/** GitHub's limit. */
const LONGEST_DESCRIPTION = 140;

interface Subject {
  connection: Connection;
  repository: Repository;
  path: string;
  pull: PullRequest;
}

/** Undefined if there is nothing to check any more. */
async function readSubject(job: PullRequestJob, { db, signal }: JobContext): Promise<Subject | undefined> {
  const { connectionId, forgeId, number } = job;
  const connection = await findConnection(db, connectionId);
  const member = await db.connectedRepository.findFirst({
    where: { connectionId, forgeId },
    include: { repository: true },
  });
  if (!connection?.checks || !member?.repository) return undefined;
  const forge = openForge(connection, signal);
  const found = await forge.repository(job);
  if (found.forgeId !== forgeId) return undefined;
  const pull = await forge.pullRequest(found, number);
  return pull.isOpen ? { connection, repository: member.repository, path: found.path, pull } : undefined;
}

function setStatus(
  { pull, repository }: Subject,
  { state, description }: Omit<Status, "url">,
): Promise<number | undefined> {
  const dashboard = setting("IDIOMETER_URL")?.origin;
  const url = dashboard && dashboard + repositoryPath(repository.name);
  return pull.setStatus({ state, description: clip(description, LONGEST_DESCRIPTION), url });
}

async function judge(job: PullRequestJob, subject: Subject, context: JobContext): Promise<Verdict> {
  const { connection, repository, path, pull } = subject;
  const gitDir = join(dataFolder(), "checks", `${job.connectionId}-${repository.id}-${job.number}.git`);
  try {
    const [head, target = "", tracked = ""] = await context.waiting(
      fetchChange({
        url: cloneUrlOf(connection, path),
        refs: [
          pull.headRef,
          `refs/heads/${pull.baseBranch}`,
          repository.branch ? `refs/heads/${repository.branch}` : "HEAD",
        ],
        sample: pull.head,
        gitDir,
        clone: cloneOf(repository.id),
        signal: context.signal,
      }).catch((error: Error) => {
        throw new TryLater(error.message);
      }),
    );
    if (head !== pull.head) throw new TryLater("The forge's git and its API name different commits.");
    return await judgeChange(context, repository, { gitDir, head, target, tracked });
  } finally {
    await rm(gitDir, { recursive: true, force: true });
  }
}

async function report(subject: Subject, verdict: Verdict): Promise<void> {
  const { connection, path, pull } = subject;
  const ownId = await setStatus(subject, statusOf(verdict));
  // Anyone can write the mark, so the author counts too.
  const own = (await pull.comments()).find(
    ({ authorId, body }) => authorId === ownId && body.startsWith(COMMENT_MARK),
  );
  if (!own && isClean(verdict)) return;
  const body = commentOf(verdict, {
    kind: connection.kind,
    webUrl: `${connection.forgeUrl}/${path}`,
    head: pull.head,
    dashboard: setting("IDIOMETER_URL")?.origin,
  });
  if (body !== own?.body) await pull.writeComment(body, own?.id);
}

/** Whoever sees the pull request reads this, so it names nothing on the server. */
function errorStatus(error: unknown): Omit<Status, "url"> {
  const isFetch = error instanceof TryLater;
  const isUnrelated = error instanceof UsageError && error.message.includes("no commit in common");
  const cause = isFetch
    ? "it could not be fetched"
    : isUnrelated
      ? "it shares no commit with its base"
      : "the check broke off";
  return { state: "error", description: `Error, not a verdict: ${cause}. Idiometer's log has the cause.` };
}

async function check(job: PullRequestJob, context: JobContext): Promise<void> {
  const { waiting, signal } = context;
  const subject = await waiting(readSubject(job, context));
  if (!subject) return;
  await waiting(setStatus(subject, { state: "pending", description: "Checking" }));
  const verdict = await judge(job, subject, context).catch(async (error: unknown) => {
    signal.throwIfAborted();
    await waiting(setStatus(subject, errorStatus(error)));
    throw error;
  });
  await waiting(report(subject, verdict));
  // Either the event is an old one, or the forge's API lags behind it.
  if (job.head && job.head !== subject.pull.head && context.attempt === 1)
    throw new TryLater("The event names another commit than the forge does.");
}

export async function checkPullRequest(job: PullRequestJob, context: JobContext): Promise<void> {
  await check(job, context).catch((error: unknown) => {
    const retry = error instanceof ForgeError && error.retry;
    throw retry ? new TryLater((error as Error).message, retry === true ? undefined : retry) : error;
  });
}

export async function abandonPullRequest(job: PullRequestJob, context: JobContext): Promise<void> {
  const subject = await context.waiting(readSubject(job, context));
  if (subject) await context.waiting(setStatus(subject, errorStatus(undefined)));
}
