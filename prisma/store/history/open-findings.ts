import type { Database } from "@/prisma/store/database";

export interface OpenFinding {
  rule: string;
  path: string;
  /** The arguments for the message of the matching linter check. */
  words: Record<string, string> | undefined;
  /** Its line of source, shortened as in snippets. */
  sourceLine: string;
}

type StoredFinding = Pick<OpenFinding, "rule" | "path"> & {
  words: string | null;
  snippet: string;
  linesAbove: number;
};

/** The open findings at the newest commit of the history that a repository's pages show. */
export async function listOpenFindings(db: Database, repositoryId: number): Promise<OpenFinding[]> {
  const rows = await db.$queryRaw<StoredFinding[]>`
    SELECT f.rule, file.path, t.words, t.snippet, t."linesAbove"
    FROM "Repository" r
    JOIN "FindingVersion" v ON v."historyId" = r."historyId" AND v."toSeq" IS NULL AND NOT v."isSuppressed"
    JOIN "Finding" f ON f."historyId" = v."historyId" AND f.id = v."findingId"
    JOIN "File" file ON file."historyId" = v."historyId" AND file.id = v."fileId"
    JOIN "FindingText" t ON t."historyId" = v."historyId" AND t.id = v."textId"
    WHERE r.id = ${repositoryId}`;
  return rows.map(({ rule, path, words, snippet, linesAbove }) => ({
    rule,
    path,
    words: words === null ? undefined : (JSON.parse(words) as OpenFinding["words"]),
    sourceLine: snippet.split("\n")[Number(linesAbove)] ?? "",
  }));
}
