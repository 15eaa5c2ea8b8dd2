/**
 * The step of a sync that keeps the history of a repository's configs.
 *
 * Most syncs only check that their new commits touch no config. Otherwise the whole history of the configs
 * is read again, which is quick, and makes a force-push no special case. Only what a sync saw at the time
 * cannot be read again, so that is carried over from the stored rows.
 */
import { groupsOf } from "@/lib/lists";
import type { Row } from "@/prisma/store/bulk";
import * as store from "@/prisma/store/configs/changes";
import type { ConfigCursor, StoredChange, StoredLinters } from "@/prisma/store/configs/formats";
import type { Database } from "@/prisma/store/database";
import { findForSync } from "@/prisma/store/repositories/sync-state";
import { compareConfigs, type ConfigMeaning, enforcedBy, shortfalls } from "@/rules/policy/compare/golangci";
import { comparePolicies } from "@/rules/policy/compare/policy";
import type { ResolvedPolicy } from "@/checker/resolve-policy";
import { hashOf, type OrgConfig } from "@/worker/sync/org-config";
import { type ConfigEntry, describeVersions } from "./changes";
import { countHiddenFindings } from "./hidden-findings";
import { type ConfigVersions, findConfigCommits, type Mainline, readConfigVersions } from "./versions";

interface ConfigRefresh extends Mainline {
  db: Database;
  repositoryId: number;
  orgConfig: OrgConfig;
  /** The repository's setting that `resolved` was worked out under. */
  followsGolangci: boolean;
  resolved: Pick<ResolvedPolicy, "policy" | "ownConfig">;
}

type ChangeRow = Row<"ConfigChange">;

function describeLinters({ golangci }: ConfigVersions, company: ConfigMeaning | undefined): StoredLinters {
  const { file, meaning, error } = golangci.at(-1)!;
  return {
    file: meaning || error !== null ? file : null,
    error,
    ...(meaning ? enforcedBy(meaning) : { linters: [], exclusions: [] }),
    company: company
      ? {
          linters: enforcedBy(company).linters,
          shortfalls: shortfalls(company, meaning).map(({ text, linters }) => ({ text, linters })),
        }
      : null,
  };
}

/** Finds each entry's stored row: that of its commit or, after an amend or a rebase, of the one it replaces. */
function matchStoredRows(entries: readonly ConfigEntry[], rows: ChangeRow[]): Map<ConfigEntry, ChangeRow> {
  const idOf = ({ sha, file }: ConfigEntry | ChangeRow): string => `${sha} ${file}`;
  const contentOf = (file: string, changes: StoredChange[]): string =>
    JSON.stringify([file, changes.map(({ text }) => text)]);
  const ids = new Set(entries.map(idOf));
  const byId = new Map(rows.map((row) => [idOf(row), row]));
  const replaced = new Map(
    rows
      .filter((row) => !ids.has(idOf(row)))
      .map((row) => [contentOf(row.file, JSON.parse(row.changes) as StoredChange[]), row]),
  );
  return new Map(
    entries.flatMap((entry) => {
      const row = byId.get(idOf(entry)) ?? replaced.get(contentOf(entry.file, entry.changes));
      return row ? [[entry, row] as const] : [];
    }),
  );
}

/** Call it once the history on show has reached the tip. */
export async function refreshConfigChanges(job: ConfigRefresh): Promise<void> {
  const { db, repositoryId, mainline, orgConfig, resolved } = job;
  const repository = await findForSync(db, repositoryId);
  if (!repository?.historyId) return;
  const { historyId } = repository;
  const stored = JSON.parse(repository.configCursor ?? "null") as ConfigCursor | null;
  const cursor: ConfigCursor = {
    source: hashOf(repository.url, repository.branch ?? ""),
    inputs: hashOf(orgConfig.id, String(job.followsGolangci)),
    sha: mainline.at(-1)!.sha,
    namedPaths: stored?.namedPaths ?? [],
    openFindings: await store.countOpenFindings(db, historyId),
  };
  const last = stored?.source === cursor.source ? stored : undefined;
  const lastSeq = mainline.findLastIndex(({ sha }) => sha === last?.sha);
  const hasOnlyGrown = last?.inputs === cursor.inputs && lastSeq >= 0;
  if (hasOnlyGrown && (await findConfigCommits(job, lastSeq + 1, last.namedPaths)).length === 0)
    return store.saveConfigCursor(db, repositoryId, cursor);

  const versions = await readConfigVersions(job, orgConfig.organisation);
  const described = [
    ...describeVersions(versions.policy, comparePolicies, mainline, true),
    ...describeVersions(versions.golangci, compareConfigs, mainline, resolved.ownConfig !== undefined),
  ];
  // A policy can name itself as its golangci-lint config.
  const entries = groupsOf(described, ({ seq, file }) => `${seq} ${file}`).map(([first]) => first);
  const known = matchStoredRows(entries, await store.readConfigChanges(db, repositoryId));
  const arrived = last ? entries.filter((entry) => entry.seq > lastSeq && !known.has(entry)) : [];
  const hidden = hasOnlyGrown
    ? countHiddenFindings(arrived, last.openFindings, await store.countOpenFindings(db, historyId, lastSeq))
    : undefined;
  const now = new Date();
  const rows = entries.map((entry): ChangeRow => {
    const { sha, file, changes, error } = entry;
    const row = known.get(entry);
    return {
      repositoryId,
      sha,
      file,
      error,
      weakens: changes.some(({ weakens }) => weakens),
      changes: JSON.stringify(changes),
      seenAt: arrived.includes(entry) ? now : (row?.seenAt ?? null),
      hiddenFindings: hidden?.get(entry) ?? row?.hiddenFindings ?? null,
    };
  });
  await store.replaceConfigChanges(db, repositoryId, {
    rows,
    linters: describeLinters(versions, resolved.policy.companyConfig),
    cursor: { ...cursor, namedPaths: versions.namedPaths },
  });
}
