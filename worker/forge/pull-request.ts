// Checks a pull request as the forge has it now, or a merge group. Checks of one request never overlap, so the newest result stays.
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Change, PullRequest, Status } from "@/lib/forge/forge";
import { openForge } from "@/lib/forge/open";
import { isRefusedWith } from "@/lib/forge/refusals";
import { setting } from "@/lib/settings";
import { clip, sentence } from "@/lib/text";
import { type Connection, findConnection } from "@/prisma/store/connections/connections";
import { cloneUrlOf, findMemberRepository } from "@/prisma/store/connections/members";
import { type CheckJob, checkName } from "@/prisma/store/connections/work";
import { dataFolder } from "@/prisma/store/location";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { repositoryPath } from "@/reports/model/links";
import { forkPoints } from "@/checker/check/checkout";
import { fetchChange } from "@/checker/git/remote-change";
import { type JobContext, TryLater } from "@/worker/schedule/job-kind";
import { cloneOf } from "@/worker/sync/clones";
import { COMMENT_MARK, commentOf, isClean, statusOf } from "./comment";
import { judgeChange, type ChangeResult } from "./judge";

/** GitHub's limit. */
const LONGEST_DESCRIPTION = 140;

interface Subject {
  connection: Connection;
  repository: Repository;
  path: string;
  change: PullRequest | Change;
}

class FetchFailed extends TryLater {}
class NoCommonCommit extends Error {}

/** Undefined if there is nothing to check any more. */
async function readSubject(job: CheckJob, { db, signal }: JobContext): Promise<Subject | undefined> {
  const connection = await findConnection(db, job.connectionId);
  const repository = await findMemberRepository(db, job.connectionId, job.forgeId);
  if (!connection?.checks || !repository) return undefined;
  const forge = openForge(connection, signal);
  const found = await forge.repository(job);
  if (found.forgeId !== job.forgeId) return undefined;
  const change =
    "number" in job ? await forge.pullRequest(found, job.number) : forge.mergeGroup?.(found, job.mergeGroup);
  return change?.isOpen ? { connection, repository, path: found.path, change } : undefined;
}

function withLink({ repository }: Subject, { state, description }: Omit<Status, "url">): Status {
  const dashboard = setting("IDIOMETER_URL")?.origin;
  const url = dashboard && dashboard + repositoryPath(repository.name);
  return { state, description: clip(description, LONGEST_DESCRIPTION), url };
}

async function judge(job: CheckJob, subject: Subject, context: JobContext): Promise<ChangeResult> {
  const { connection, repository, path, change } = subject;
  const gitDir = join(dataFolder(), "checks", `${job.connectionId}-${repository.id}-${checkName(job)}.git`);
  try {
    const [head, target = "", tracked = ""] = await context.waiting(
      fetchChange({
        url: cloneUrlOf(connection, path),
        refs: [
          change.headRef,
          `refs/heads/${change.baseBranch}`,
          repository.branch ? `refs/heads/${repository.branch}` : "HEAD",
        ],
        sample: change.head,
        gitDir,
        clone: cloneOf(repository.id),
        signal: context.signal,
      }).catch((error: Error) => {
        throw new FetchFailed(error.message);
      }),
    );
    if (head !== change.head) throw new FetchFailed("The forge's git and its API name different commits.");
    if ((await forkPoints(gitDir, target, [head])).length === 0)
      throw new NoCommonCommit(`A change to ${path} shares no commit with ${change.baseBranch}.`);
    return await judgeChange(context, repository, { gitDir, head, target, tracked });
  } finally {
    await rm(gitDir, { recursive: true, force: true });
  }
}

async function writeComment(
  { connection, path }: Subject,
  pull: PullRequest,
  verdict: ChangeResult,
  statusAuthor: number | undefined,
): Promise<void> {
  const ownId = statusAuthor ?? (await pull.ownAccount());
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

/** A token that may not set the status can often still comment. The refusal is thrown afterwards. */
async function report(subject: Subject, verdict: ChangeResult): Promise<void> {
  const { change } = subject;
  const status = withLink(subject, statusOf(verdict));
  const comment = async (author?: number): Promise<unknown> =>
    "comments" in change && writeComment(subject, change, verdict, author);
  const author = await change.setStatus(status).catch(async (error: unknown) => {
    if (isRefusedWith(error, 403)) await Promise.allSettled([comment()]);
    throw error;
  });
  // A comment that fails must not keep the status from its place either.
  await comment(author).finally(() => change.confirmStatus?.(status));
}

/** Whoever sees the pull request reads this, so it names nothing on the server. */
async function reportError(subject: Subject, error: unknown): Promise<void> {
  let cause = "the check stopped unexpectedly";
  if (error instanceof FetchFailed) cause = "it could not be fetched";
  if (error instanceof NoCommonCommit) cause = "it shares no commit with its base";
  const description = `Not checked: ${sentence(cause)} Idiometer's log has the details.`;
  const status = withLink(subject, { state: "error", description });
  await subject.change.setStatus(status);
  await subject.change.confirmStatus?.(status);
}

function ignoreForbidden(error: unknown): void {
  if (!isRefusedWith(error, 403)) throw error;
}

export async function checkChange(job: CheckJob, context: JobContext): Promise<void> {
  const { waiting, signal } = context;
  const subject = await waiting(readSubject(job, context));
  if (!subject) return;
  const pending = withLink(subject, { state: "pending", description: "Checking" });
  await waiting(subject.change.setStatus(pending).catch(ignoreForbidden));
  const verdict = await judge(job, subject, context).catch(async (error: unknown) => {
    signal.throwIfAborted();
    await waiting(reportError(subject, error).catch(ignoreForbidden));
    throw error;
  });
  await waiting(report(subject, verdict));
  // Either the event is an old one, or the forge's API lags behind it.
  if ("head" in job && job.head && job.head !== subject.change.head && context.attempt === 1)
    throw new TryLater("The event names another commit than the forge does.");
}

export async function abandonCheck(job: CheckJob, context: JobContext): Promise<void> {
  const subject = await context.waiting(readSubject(job, context));
  if (subject) await context.waiting(reportError(subject, undefined));
}
