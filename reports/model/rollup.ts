import { hash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { compareText } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import type { StoredPolicy } from "@/prisma/store/history/formats";
import { type FileRow, type HistoryDetails, historyDetails } from "@/prisma/store/reports/histories";
import { repositoryNameOf } from "@/prisma/store/reports/repositories";
import { type ChangeColumns, columnsOf } from "./columns";
import { countedRules } from "./counters";
import { hostDialect, parseCodeowners } from "./ownership/codeowners";
import { assignOwners, mappingsOf, type Ownership } from "./ownership/ownership";
import { freshness, readFiles, readTimeline, type Timeline } from "./timeline";

/** A history summed by owner, small enough to hold for every repository. A row's key is an index into `groups`. */
export interface Rollup extends Timeline, Ownership {
  readonly codeownersProblems: string[];
  /** Hash of the inputs that its ownership was computed from. */
  readonly ownedUnder: string;
  /** The repository's name, if the policy gives teams repositories by name. A rename then outdates it. */
  readonly ownedAs?: string;
  readonly skipped: { fileId: number; path: string; reason: string }[];
}

/** Raise this when the shape of a rollup or the order of its cells changes: stored ones are then made again. */
const FORMAT = 2;

type Owned = Pick<Rollup, keyof Ownership | "codeownersProblems" | "ownedUnder" | "ownedAs">;

/** Reuses the old ownership if its inputs are unchanged. That is usual, as most commits only edit files. */
async function ownershipOf(
  db: Database,
  head: HistoryDetails,
  files: FileRow[],
  url: string,
  old: Rollup | undefined,
): Promise<Owned> {
  const { codeownersPath: path, codeownersText: text } = head;
  const { teams } = JSON.parse(head.policy) as StoredPolicy;
  const usesNames = mappingsOf(teams).some(({ repos }) => repos);
  const ownedAs = usesNames ? await repositoryNameOf(db, head.repositoryId) : undefined;
  const ended = files.filter(({ endSeq }) => endSeq !== null).length;
  const ownedUnder = hash(
    "sha1",
    JSON.stringify([hostDialect(url), path, text, teams, ownedAs, files.length, ended]),
  );
  if (old?.ownedUnder === ownedUnder && freshness(old, head) !== "outdated") {
    const { groups, groupOfFile, ownedByPeople, codeownersProblems } = old;
    return { groups, groupOfFile, ownedByPeople, codeownersProblems, ownedUnder, ownedAs };
  }
  const codeowners = path === null ? undefined : parseCodeowners({ path, text }, url);
  const ownership = await assignOwners(files, { name: ownedAs ?? "", teams, codeowners });
  return { ...ownership, codeownersProblems: codeowners?.problems ?? [], ownedUnder, ownedAs };
}

/** Sums a history by today's owners. If `old` is still valid, only the commits after it are read. */
export async function buildRollup(
  db: Database,
  historyId: number,
  url: string,
  old: Rollup | undefined,
): Promise<Rollup | null> {
  const head = await historyDetails(db, historyId);
  if (!head) return null;
  const files = await readFiles(db, head);
  const ownership = await ownershipOf(db, head, [...files.values()], url, old);

  const keyOf = (fileId: number): number => ownership.groupOfFile[fileId] ?? 0;
  const holds =
    freshness(old, head) !== "outdated" && old?.groupOfFile.every((group, fileId) => group === keyOf(fileId));
  const timeline = await readTimeline(db, head, { files, keyOf }, holds ? old : undefined);
  const skipped = skippedFiles(files.values());
  return timeline && { ...timeline, ...ownership, skipped };
}

/** The files at the newest commit that could not be checked. */
export function skippedFiles(files: Iterable<FileRow>): Rollup["skipped"] {
  return [...files]
    .flatMap(({ id, path, endSeq, skipReason }) =>
      endSeq === null && skipReason ? [{ fileId: id, path, reason: skipReason }] : [],
    )
    .sort((a, b) => compareText(a.path, b.path));
}

type StoredRollup = Omit<Rollup, "rules" | "columns"> & {
  format: number;
  columns: Record<keyof ChangeColumns, number[]>;
};

export function packRollup({ rules: _derived, ...rollup }: Rollup): Uint8Array<ArrayBuffer> {
  const columns = Object.fromEntries(
    Object.entries(rollup.columns).map(([name, column]) => [name, Array.from(column as Int32Array)]),
  );
  return deflateRawSync(JSON.stringify({ ...rollup, columns, format: FORMAT }), { level: 1 });
}

export function unpackRollup(data: Uint8Array): Rollup | undefined {
  const { format, columns, ...rollup } = JSON.parse(inflateRawSync(data).toString()) as StoredRollup;
  if (format !== FORMAT) return undefined;
  return {
    ...rollup,
    rules: countedRules(rollup.policy.rules),
    columns: columnsOf((name) => Int32Array.from(columns[name])),
  };
}
