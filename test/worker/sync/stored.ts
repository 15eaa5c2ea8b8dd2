import { randomUUID } from "node:crypto";
import { defaultPolicy } from "@/rules/policy/policy";
import { readMainline } from "@/checker/git/history";
import { scoreHistory } from "@/worker/sync/score-history";
import type { GitRepo } from "@/test/support/git-repo";

export async function rowsOf(db, historyId: number) {
  const where = { historyId };
  const read = (table: string, ...order: string[]) =>
    db[table].findMany({
      where,
      omit: { historyId: true },
      orderBy: order.map((key) => ({ [key]: "asc" })),
    });
  return {
    commits: await read("commit", "seq"),
    files: await read("file", "id"),
    changes: await read("fileChange", "seq", "fileId"),
    findings: await read("finding", "id"),
    versions: await read("findingVersion", "findingId", "fromSeq"),
    texts: await read("findingText", "id"),
    events: await read("findingEvent", "seq", "findingId", "kind"),
    comments: await read("suppressionComment", "id"),
    suppressions: JSON.parse((await db.history.findUnique({ where: { id: historyId } })).suppressions),
    tags: await read("tag", "name"),
  };
}

/** Tracks a repository in a database, and reads back the history on show. */
export async function track(db, repo: GitRepo) {
  const { id } = await db.repository.create({ data: { name: randomUUID(), url: repo.dir } });
  const shownId = async () => (await db.repository.findUnique({ where: { id } })).historyId;
  return {
    id,
    shownId,
    score: async ({ tip = repo.git("rev-parse", "HEAD"), ...job } = {}) =>
      scoreHistory({
        db,
        repositoryId: id,
        gitDir: repo.gitDir,
        mainline: await readMainline(repo.gitDir, tip),
        policy: defaultPolicy(),
        ...job,
      }),
    rows: async () => rowsOf(db, await shownId()),
  };
}

/** The findings that a history's rows list at a commit, suppressed ones too. */
export function findingsAt({ findings, versions, texts, files }, seq: number) {
  const withId = (rows, id: number) => rows.find((row) => row.id === id);
  return versions
    .filter(({ fromSeq, toSeq }) => fromSeq <= seq && seq < (toSeq ?? Infinity))
    .map((version) => ({
      ...withId(findings, version.findingId),
      ...withId(texts, version.textId),
      ...version,
      path: withId(files, version.fileId).path,
    }));
}

/** The rows with their ids, which depend on the order in which rules came, replaced by what they stand for. */
export function withoutIds({
  files,
  changes,
  findings,
  versions,
  texts,
  events,
  comments,
  suppressions,
  ...rest
}) {
  const fileNames = new Map(files.map(({ id, path, bornSeq }) => [id, `${path}@${bornSeq}`]));
  const fingerprints = new Map(findings.map(({ id, fingerprint }) => [id, fingerprint]));
  const textsById = new Map(texts.map((text) => [text.id, text]));
  const meanings = { fileId: fileNames, renamedFrom: fileNames, findingId: fingerprints, textId: textsById };
  const replace = (key: string, value) =>
    key === "id" ? undefined : Object.hasOwn(meanings, key) ? meanings[key].get(value) : value;
  const covering = suppressions.map((each) => ({
    ...each,
    findingIds: each.findingIds.map((id) => fingerprints.get(id)).sort(),
  }));
  const tables = Object.entries({
    files,
    changes,
    findings,
    versions,
    texts,
    events,
    comments,
    suppressions: covering,
  });
  return {
    ...rest,
    ...Object.fromEntries(
      tables.map(([name, rows]) => [name, rows.map((row) => JSON.stringify(row, replace)).sort()]),
    ),
  };
}
