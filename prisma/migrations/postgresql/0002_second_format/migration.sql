-- The second storage format. What the first one held is set aside here, and put back at the end.
CREATE TABLE old_finding AS SELECT * FROM "Finding";
CREATE TABLE old_codeowners AS SELECT "repositoryId", "codeownersPath", "codeownersText" FROM "TeamRollup";

-- Generated from the schema:
-- DropForeignKey
ALTER TABLE "Summary" DROP CONSTRAINT "Summary_repositoryId_fkey";

-- DropForeignKey
ALTER TABLE "RuleSummary" DROP CONSTRAINT "RuleSummary_repositoryId_fkey";

-- DropForeignKey
ALTER TABLE "TeamRollup" DROP CONSTRAINT "TeamRollup_repositoryId_fkey";

-- AlterTable
ALTER TABLE "History" ADD COLUMN     "codeownersPath" TEXT,
ADD COLUMN     "codeownersText" TEXT,
ADD COLUMN     "epoch" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "format" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "reachedTip" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "suppressions" TEXT;

-- AlterTable
ALTER TABLE "Commit" ADD COLUMN     "pullRequest" INTEGER,
ADD COLUMN     "title" TEXT;

-- AlterTable
ALTER TABLE "Tag" ADD COLUMN     "sha" TEXT;

-- AlterTable
ALTER TABLE "File" ADD COLUMN     "skips" TEXT;

-- AlterTable
ALTER TABLE "FileChange" ADD COLUMN     "lines" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Finding" DROP COLUMN "column",
DROP COLUMN "fileId",
DROP COLUMN "line",
DROP COLUMN "message",
DROP COLUMN "snippet",
DROP COLUMN "snippetLine",
ADD COLUMN     "fingerprint" TEXT;

-- AlterTable
ALTER TABLE "Repository" ADD COLUMN     "golangci" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "golangciStatus" TEXT,
ADD COLUMN     "goodGolangci" TEXT,
ADD COLUMN     "visibleTo" TEXT;

-- AlterTable
ALTER TABLE "RuleDoc" ADD COLUMN     "fixable" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "peers" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "severity" TEXT NOT NULL DEFAULT 'style';

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "names" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "ApiToken" ADD COLUMN     "groups" TEXT NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Subscription" ADD COLUMN     "groups" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "seen" TEXT;

-- AlterTable
ALTER TABLE "Delivery" DROP CONSTRAINT "Delivery_pkey",
ADD COLUMN     "alert" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "content" TEXT,
ADD COLUMN     "notBefore" TIMESTAMP(3),
ADD CONSTRAINT "Delivery_pkey" PRIMARY KEY ("email", "week", "early", "alert");

-- DropTable
DROP TABLE "Summary";

-- DropTable
DROP TABLE "RuleSummary";

-- DropTable
DROP TABLE "TeamRollup";

-- CreateTable
CREATE TABLE "Connection" (
    "id" SERIAL NOT NULL,
    "url" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "forgeUrl" TEXT NOT NULL,
    "include" TEXT NOT NULL DEFAULT '[]',
    "exclude" TEXT NOT NULL DEFAULT '[]',
    "visibleTo" TEXT,
    "checks" BOOLEAN NOT NULL DEFAULT false,
    "nextLookAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastLookAt" TIMESTAMP(3),
    "lastError" TEXT,

    CONSTRAINT "Connection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ConnectedRepository" (
    "connectionId" INTEGER NOT NULL,
    "forgeId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "repositoryId" INTEGER,
    "noGoAt" TIMESTAMP(3),
    "pausedAs" TEXT,

    CONSTRAINT "ConnectedRepository_pkey" PRIMARY KEY ("connectionId","forgeId")
);

-- CreateTable
CREATE TABLE "FindingVersion" (
    "historyId" INTEGER NOT NULL,
    "findingId" INTEGER NOT NULL,
    "fromSeq" INTEGER NOT NULL,
    "toSeq" INTEGER,
    "isSuppressed" BOOLEAN NOT NULL,
    "commentLines" TEXT,
    "fileId" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,
    "column" INTEGER NOT NULL,
    "endLine" INTEGER,
    "endColumn" INTEGER,
    "textId" INTEGER NOT NULL,

    CONSTRAINT "FindingVersion_pkey" PRIMARY KEY ("historyId","findingId","fromSeq")
);

-- CreateTable
CREATE TABLE "FindingText" (
    "historyId" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "message" TEXT NOT NULL,
    "snippet" TEXT NOT NULL,
    "linesAbove" INTEGER NOT NULL,
    "isFixable" BOOLEAN NOT NULL DEFAULT false,
    "words" TEXT,

    CONSTRAINT "FindingText_pkey" PRIMARY KEY ("historyId","id")
);

-- CreateTable
CREATE TABLE "SuppressionComment" (
    "historyId" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "fromSeq" INTEGER NOT NULL,
    "toSeq" INTEGER,
    "sinceSeq" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,
    "wording" TEXT NOT NULL,

    CONSTRAINT "SuppressionComment_pkey" PRIMARY KEY ("historyId","id")
);

-- CreateTable
CREATE TABLE "Rollup" (
    "historyId" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "Rollup_pkey" PRIMARY KEY ("historyId")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "state" TEXT NOT NULL DEFAULT 'waiting',
    "runAt" TIMESTAMP(3) NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0,
    "result" TEXT,
    "error" TEXT,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PolicyVersion" (
    "version" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "savedBy" TEXT,
    "savedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PolicyVersion_pkey" PRIMARY KEY ("version")
);

-- CreateTable
CREATE TABLE "PolicyFile" (
    "id" INTEGER NOT NULL,
    "source" TEXT NOT NULL,

    CONSTRAINT "PolicyFile_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Connection_url_key" ON "Connection"("url");

-- CreateIndex
CREATE INDEX "ConnectedRepository_repositoryId_idx" ON "ConnectedRepository"("repositoryId");

-- CreateIndex
CREATE INDEX "FindingVersion_historyId_toSeq_fileId_idx" ON "FindingVersion"("historyId", "toSeq", "fileId");

-- CreateIndex
CREATE INDEX "SuppressionComment_historyId_toSeq_idx" ON "SuppressionComment"("historyId", "toSeq");

-- CreateIndex
CREATE INDEX "Job_state_runAt_idx" ON "Job"("state", "runAt");

-- CreateIndex
CREATE UNIQUE INDEX "Job_kind_key_key" ON "Job"("kind", "key");

-- AddForeignKey
ALTER TABLE "ConnectedRepository" ADD CONSTRAINT "ConnectedRepository_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "Connection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ConnectedRepository" ADD CONSTRAINT "ConnectedRepository_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FindingVersion" ADD CONSTRAINT "FindingVersion_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FindingText" ADD CONSTRAINT "FindingText_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SuppressionComment" ADD CONSTRAINT "SuppressionComment_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rollup" ADD CONSTRAINT "Rollup_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- End of the generated part.

-- A repository got its CODEOWNERS row when a history first reached the tip, and only whole ones replaced that.
UPDATE "History" SET "reachedTip" = true, "codeownersPath" = o."codeownersPath", "codeownersText" = o."codeownersText"
FROM old_codeowners o JOIN "Repository" r ON r.id = o."repositoryId"
WHERE "History".id = r."historyId";

-- Every rule gets a severity. A policy is edited as text, since it may hold escapes that a JSON type refuses.
CREATE TABLE old_severity (rule TEXT, severity TEXT);
INSERT INTO old_severity VALUES
  ('bool-ops', 'bug'), ('client-timeout', 'bug'), ('defer-close', 'bug'), ('defer-unlock', 'bug'),
  ('goroutine-leak', 'bug'), ('loop-capture', 'bug'), ('no-nil-func-compare', 'bug'),
  ('no-self-assign', 'bug'), ('printf-args', 'bug'), ('sender-closes', 'bug'), ('server-timeouts', 'bug'),
  ('sync-once', 'bug'),
  ('canonical-method', 'design'), ('channel-direction', 'design'), ('cmd-layout', 'design'),
  ('errors-first', 'design'), ('file-length', 'design'), ('go-gettable', 'design'),
  ('goroutine-stop', 'design'), ('handler-adapter', 'design'), ('has-license', 'design'),
  ('import-boundary', 'design'), ('linter-configured', 'design'), ('max-nesting', 'design'),
  ('narrow-parameter', 'design'), ('no-global-state', 'design'), ('no-io-under-lock', 'design'),
  ('no-library-exit', 'design'), ('no-repetition', 'design'), ('synchronous-api', 'design'),
  ('table-tests', 'design'), ('test-build-tags', 'design'), ('tests-separate', 'design'),
  ('typed-json', 'design'), ('unordered-tests', 'design'), ('unreachable-code', 'design'),
  ('direct-supercall', 'design'), ('file-private', 'design'), ('no-embed-final', 'design'),
  ('private-field-access', 'design'), ('use-initializer', 'design');
UPDATE "RuleDoc" SET severity = s.severity FROM old_severity s WHERE s.rule = "RuleDoc".id;
WITH RECURSIVE edit AS (
  SELECT ROW_NUMBER() OVER (ORDER BY rule) AS n, '{"id":"' || rule || '","severity":"style"' AS was,
    '{"id":"' || rule || '","severity":"' || severity || '"' AS becomes
  FROM old_severity
), step (n, original, edited) AS (
  SELECT CAST(0 AS BIGINT), policy, REPLACE(REPLACE(policy, '","pack":"', '","severity":"style","pack":"'),
    '"style","pack":"custom"', '"design","pack":"custom"')
  FROM (SELECT DISTINCT policy FROM "History") AS policies
  UNION ALL
  SELECT edit.n, original, REPLACE(edited, was, becomes) FROM step JOIN edit ON edit.n = step.n + 1
)
UPDATE "History" SET policy = step.edited FROM step
WHERE step.original = "History".policy AND step.n = (SELECT COUNT(*) FROM old_severity);

-- A lineage is a file through its renames. Its stays cover all time, so no finding falls between them.
CREATE INDEX old_file_source ON "File" ("historyId", "renamedFrom");
CREATE TABLE old_stay AS
WITH RECURSIVE stay (history, file, lineage, born) AS (
  SELECT "historyId", id, id, "bornSeq" FROM "File" WHERE "renamedFrom" IS NULL
  UNION ALL
  SELECT history, f.id, lineage, f."bornSeq" FROM stay JOIN "File" f ON f."historyId" = history AND f."renamedFrom" = file
)
SELECT history, file, lineage, CASE WHEN file = lineage THEN 0 ELSE born END AS since,
  LEAD(born, 1, 2147483647) OVER (PARTITION BY history, lineage ORDER BY file) AS till
FROM stay;
CREATE INDEX old_stay_file ON old_stay (history, file);
CREATE INDEX old_stay_lineage ON old_stay (history, lineage);
ANALYZE old_stay;

-- Findings that moved in or out of a lineage: the change in its violations that no event explains.
CREATE INDEX old_change_file ON "FileChange" ("historyId", "fileId", seq);
CREATE TABLE old_move AS
SELECT * FROM (
  SELECT s.history, term.key AS rule, s.lineage, c.seq,
    SUM(COALESCE((term.value->>1)::int, 0) - COALESCE((term.value->>4)::int, 0) + COALESCE((term.value->>5)::int, 0)
      + COALESCE((term.value->>6)::int, 0) + COALESCE((term.value->>7)::int, 0) - COALESCE((term.value->>8)::int, 0)) AS moved
  FROM "FileChange" c JOIN old_stay s ON s.history = c."historyId" AND s.file = c."fileId", jsonb_each(c.terms::jsonb) AS term
  GROUP BY s.history, term.key, s.lineage, c.seq
) AS sums WHERE moved <> 0;
CREATE INDEX old_move_lineage ON old_move (history, rule, lineage, seq);
CREATE INDEX old_move_seq ON old_move (history, rule, seq);
ANALYZE old_move;

-- The commits at which a finding's place is known: those of its events, and the last that changed its file
-- while it lived. Only from that one on is its stored snippet sure to be true.
CREATE INDEX old_event_finding ON "FindingEvent" ("historyId", "findingId", seq);
CREATE UNIQUE INDEX old_finding_id ON old_finding ("historyId", id);
ANALYZE old_finding;
CREATE TABLE old_sighting AS
WITH latest AS (
  SELECT f.*, GREATEST(f."introducedSeq", COALESCE((
    SELECT MAX(seq) FROM "FileChange" c
    WHERE c."historyId" = f."historyId" AND c."fileId" = f."fileId" AND seq < COALESCE(f."endedSeq", 2147483647)
  ), 0)) AS seq
  FROM old_finding f
), sighting AS (
  SELECT "historyId" AS history, id AS finding, rule, seq, "fileId" AS file, line, true AS is_last FROM latest
  UNION ALL
  SELECT e."historyId", e."findingId", e.rule, e.seq, e."fileId", e.line, false
  FROM latest JOIN "FindingEvent" e ON e."historyId" = latest."historyId" AND e."findingId" = latest.id AND e.seq < latest.seq
)
SELECT sighting.*, lineage, LAG(lineage) OVER life AS origin, LAG(seq) OVER life AS origin_seq
FROM sighting JOIN old_stay USING (history, file)
WINDOW life AS (PARTITION BY history, finding ORDER BY seq);
ANALYZE old_sighting;

-- Between two sightings in different lineages, follow the moves of the finding's rule back from the later one.
-- Where several findings of one rule moved about, the first format did not keep which was which.
CREATE TABLE old_leg AS
WITH RECURSIVE walk (history, finding, rule, line, origin, origin_seq, lineage, latest, arrival) AS (
  SELECT history, finding, rule, line, origin, origin_seq, lineage, seq, CAST(NULL AS INTEGER)
  FROM old_sighting WHERE origin <> lineage
  UNION ALL
  -- Two kinds of step take turns: find when it arrived, then where it came from.
  SELECT history, finding, rule, line, origin, origin_seq,
    CASE WHEN arrival IS NULL THEN lineage ELSE COALESCE((
      SELECT MIN(m.lineage) FROM old_move m
      WHERE m.history = w.history AND m.rule = w.rule AND m.seq = w.arrival AND m.moved < 0 AND NOT EXISTS (
        SELECT 1 FROM old_move o
        WHERE o.history = w.history AND o.rule = w.rule AND o.lineage = w.origin AND o.seq = w.arrival AND o.moved < 0
      ) AND EXISTS (
        SELECT 1 FROM old_move i
        WHERE i.history = w.history AND i.rule = w.rule AND i.lineage = m.lineage AND i.moved > 0
          AND i.seq > w.origin_seq AND i.seq < w.arrival
      )
    ), origin) END,
    COALESCE(arrival - 1, latest),
    CASE WHEN arrival IS NULL THEN COALESCE((
      SELECT COALESCE(MAX(o.seq), MAX(i.seq)) FROM old_move i
      LEFT JOIN old_move o ON o.history = i.history AND o.rule = i.rule AND o.lineage = w.origin AND o.seq = i.seq AND o.moved < 0
      WHERE i.history = w.history AND i.rule = w.rule AND i.lineage = w.lineage AND i.moved > 0
        AND i.seq > w.origin_seq AND i.seq <= w.latest
    ), (
      SELECT "bornSeq" FROM "File" WHERE "historyId" = w.history AND id = w.lineage AND "bornSeq" > w.origin_seq
    ), (
      SELECT MIN(f."endSeq") FROM old_stay s JOIN "File" f ON f."historyId" = s.history AND f.id = s.file
      WHERE s.history = w.history AND s.lineage = w.origin AND s.till = 2147483647 AND f."endSeq" <= w.latest
    ), latest) END
  FROM walk w WHERE lineage <> origin
), leg AS (
  SELECT history, finding, seq AS since, lineage, line, is_last, 0 AS rank FROM old_sighting
  UNION ALL
  SELECT history, finding, arrival, lineage, line, false, 1 FROM walk WHERE arrival IS NOT NULL
)
SELECT leg.*, LEAD(since, 1, COALESCE(f."endedSeq", 2147483647)) OVER (PARTITION BY history, finding ORDER BY since, rank DESC) AS till
FROM leg JOIN old_finding f ON f."historyId" = history AND f.id = finding;
ANALYZE old_leg;

-- Each finding has a text with its snippet, numbered 2n, and if need be one without, numbered 2n - 1.
INSERT INTO "FindingVersion" ("historyId", "findingId", "fromSeq", "toSeq", "isSuppressed", "fileId", line, "column", "textId")
SELECT l.history, l.finding, GREATEST(l.since, s.since), NULLIF(LEAST(l.till, s.till), 2147483647),
  (SELECT kind IN ('silenced', 'exempted') FROM "FindingEvent" e
    WHERE e."historyId" = l.history AND e."findingId" = l.finding AND e.seq <= l.since ORDER BY e.seq DESC LIMIT 1),
  s.file, l.line, f."column", 2 * l.finding - CASE WHEN l.is_last THEN 0 ELSE 1 END
FROM old_leg l
JOIN old_stay s ON s.history = l.history AND s.lineage = l.lineage AND GREATEST(l.since, s.since) < LEAST(l.till, s.till)
JOIN old_finding f ON f."historyId" = l.history AND f.id = l.finding;

INSERT INTO "FindingText" ("historyId", id, message, snippet, "linesAbove")
SELECT f."historyId", "textId", message, CASE WHEN "textId" = 2 * f.id THEN snippet ELSE '' END,
  CASE WHEN "textId" = 2 * f.id THEN f.line - "snippetLine" ELSE 0 END
FROM (SELECT DISTINCT "historyId", "findingId", "textId" FROM "FindingVersion") AS used
JOIN old_finding f ON f."historyId" = used."historyId" AND f.id = used."findingId";

DROP INDEX old_file_source;
DROP INDEX old_change_file;
DROP INDEX old_event_finding;
DROP TABLE old_codeowners;
DROP TABLE old_severity;
DROP TABLE old_finding;
DROP TABLE old_stay;
DROP TABLE old_move;
DROP TABLE old_sighting;
DROP TABLE old_leg;
