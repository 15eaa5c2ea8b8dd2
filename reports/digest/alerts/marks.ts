// Finds the commits that are new since the last poll. It goes by their hashes, so it does not matter
// whether the history was scored again in between.
import { createHash } from "node:crypto";
import type { Database } from "@/prisma/store/database";
import { commitRowsIn } from "@/prisma/store/reports/histories";
import { oncePer } from "@/reports/model/cache";
import { seqAt } from "@/reports/model/range";
import type { Rollup } from "@/reports/model/rollup";
import type { Part } from "@/reports/model/subject";

/** How a repository stood at one poll. */
export interface Mark {
  /** Changes when the history is scored again, or its policy or team changes. */
  scoring: string;
  commits: number;
  /** The shortened hashes of its last commits, oldest first, and the time of the newest. */
  recent?: { shas: string[]; time: number };
  /** Hashes of the latest bugs that were reported, so that amending their commit does not repeat the alert. */
  reported?: string[];
}

export interface NewCommits {
  /** The `seq` of the first. It is past the end if there are none. */
  from: number;
  /** They replace commits that the last poll saw. */
  isRewrite: boolean;
}

const RECENT_COMMITS = 10;
const SHA_LENGTH = 10;

export const shortHash = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 16);

const policyHash = oncePer(({ policy }: Rollup) => shortHash(policy));

async function shasBefore(db: Database, { version }: Rollup, end: number): Promise<string[]> {
  const rows = await commitRowsIn(db, version.id, { from: Math.max(0, end - RECENT_COMMITS), to: end - 1 });
  return rows.map(({ sha }) => sha.slice(0, SHA_LENGTH));
}

export async function markRepository(db: Database, part: Part, old: Mark | undefined): Promise<Mark> {
  const { repository, rollup } = part;
  const { id, epoch, commits } = rollup.version;
  const scoring = shortHash([id, epoch, policyHash(rollup), repository.team]);
  if (old?.recent && old.scoring === scoring && old.commits === commits) return old;
  const recent = { shas: await shasBefore(db, rollup, commits), time: rollup.times.at(-1) ?? 0 };
  return { scoring, commits, recent, reported: old?.reported };
}

/** With no earlier mark, as after a first sync, no commit is new. */
export async function findNewCommits(
  db: Database,
  { rollup }: Part,
  old: Mark | undefined,
): Promise<NewCommits> {
  if (!old?.recent) return { from: rollup.version.commits, isRewrite: false };
  const { shas, time } = old.recent;
  const present = await shasBefore(db, rollup, old.commits);
  const kept = 1 + shas.findLastIndex((sha, index) => sha === present[index]);
  // If a force-push replaced all of the recent commits, the new ones are those made since.
  const from = kept > 0 ? old.commits - shas.length + kept : seqAt(rollup, time) + 1;
  return { from, isRewrite: kept < shas.length };
}
