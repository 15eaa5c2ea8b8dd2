-- The second storage format. What the first one held is set aside here, and put back at the end.
CREATE TABLE old_finding AS SELECT * FROM "Finding";
CREATE TABLE old_codeowners AS SELECT "repositoryId", "codeownersPath", "codeownersText" FROM "TeamRollup";
CREATE TABLE old_sequence AS SELECT * FROM sqlite_sequence;

-- Generated from the schema:
-- DropIndex
DROP INDEX "RuleSummary_rule_idx";

-- AlterTable
ALTER TABLE "Commit" ADD COLUMN "pullRequest" INTEGER;
ALTER TABLE "Commit" ADD COLUMN "title" TEXT;

-- AlterTable
ALTER TABLE "Tag" ADD COLUMN "sha" TEXT;

-- AlterTable
ALTER TABLE "File" ADD COLUMN "skips" TEXT;

-- DropTable
PRAGMA foreign_keys=off;
DROP TABLE "Summary";
PRAGMA foreign_keys=on;

-- DropTable
PRAGMA foreign_keys=off;
DROP TABLE "RuleSummary";
PRAGMA foreign_keys=on;

-- DropTable
PRAGMA foreign_keys=off;
DROP TABLE "TeamRollup";
PRAGMA foreign_keys=on;

-- CreateTable
CREATE TABLE "Connection" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "url" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "forgeUrl" TEXT NOT NULL,
    "include" TEXT NOT NULL DEFAULT '[]',
    "exclude" TEXT NOT NULL DEFAULT '[]',
    "visibleTo" TEXT,
    "checks" BOOLEAN NOT NULL DEFAULT false,
    "nextLookAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastLookAt" DATETIME,
    "lastError" TEXT
);

-- CreateTable
CREATE TABLE "ConnectedRepository" (
    "connectionId" INTEGER NOT NULL,
    "forgeId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "repositoryId" INTEGER,
    "noGoAt" DATETIME,
    "pausedAs" TEXT,

    PRIMARY KEY ("connectionId", "forgeId"),
    CONSTRAINT "ConnectedRepository_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "Connection" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "ConnectedRepository_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE SET NULL ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "findingId", "fromSeq"),
    CONSTRAINT "FindingVersion_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "FindingText_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "SuppressionComment_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Rollup" (
    "historyId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "data" BLOB NOT NULL,
    CONSTRAINT "Rollup_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Job" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "state" TEXT NOT NULL DEFAULT 'waiting',
    "runAt" DATETIME NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0,
    "result" TEXT,
    "error" TEXT
);

-- CreateTable
CREATE TABLE "PolicyVersion" (
    "version" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "text" TEXT NOT NULL,
    "savedBy" TEXT,
    "savedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "PolicyFile" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "source" TEXT NOT NULL
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_History" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "repositoryId" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "policy" TEXT NOT NULL,
    "commits" INTEGER NOT NULL DEFAULT 0,
    "headSha" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "epoch" INTEGER NOT NULL DEFAULT 0,
    "format" INTEGER NOT NULL DEFAULT 1,
    "reachedTip" BOOLEAN NOT NULL DEFAULT false,
    "codeownersPath" TEXT,
    "codeownersText" TEXT,
    "suppressions" TEXT,
    CONSTRAINT "History_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_History" ("commits", "fingerprint", "headSha", "id", "policy", "repositoryId", "revision") SELECT "commits", "fingerprint", "headSha", "id", "policy", "repositoryId", "revision" FROM "History";
DROP TABLE "History";
ALTER TABLE "new_History" RENAME TO "History";
CREATE INDEX "History_repositoryId_idx" ON "History"("repositoryId");
CREATE TABLE "new_FileChange" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "edited" BOOLEAN NOT NULL,
    "lines" INTEGER NOT NULL DEFAULT 0,
    "terms" TEXT NOT NULL,

    PRIMARY KEY ("historyId", "seq", "fileId"),
    CONSTRAINT "FileChange_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_FileChange" ("edited", "fileId", "historyId", "seq", "terms") SELECT "edited", "fileId", "historyId", "seq", "terms" FROM "FileChange";
DROP TABLE "FileChange";
ALTER TABLE "new_FileChange" RENAME TO "FileChange";
CREATE TABLE "new_Finding" (
    "historyId" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "rule" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "fingerprint" TEXT,
    "introducedSeq" INTEGER NOT NULL,
    "endedSeq" INTEGER,

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "Finding_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Finding" ("endedSeq", "historyId", "id", "introducedSeq", "rule", "state") SELECT "endedSeq", "historyId", "id", "introducedSeq", "rule", "state" FROM "Finding";
DROP TABLE "Finding";
ALTER TABLE "new_Finding" RENAME TO "Finding";
CREATE INDEX "Finding_historyId_state_rule_idx" ON "Finding"("historyId", "state", "rule");
CREATE TABLE "new_Repository" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "branch" TEXT,
    "trackedBranch" TEXT,
    "team" TEXT,
    "everySeconds" INTEGER NOT NULL DEFAULT 900,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "publicBadge" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "nextSyncAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSyncAt" DATETIME,
    "lastError" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "crashes" INTEGER NOT NULL DEFAULT 0,
    "yardstick" TEXT NOT NULL DEFAULT '',
    "scoredFrom" TEXT,
    "phase" TEXT NOT NULL DEFAULT 'waiting',
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0,
    "condition" TEXT,
    "goodPolicy" TEXT,
    "policyError" TEXT,
    "faultyPolicy" TEXT,
    "golangci" BOOLEAN NOT NULL DEFAULT false,
    "goodGolangci" TEXT,
    "golangciStatus" TEXT,
    "visibleTo" TEXT,
    "diskBytes" REAL NOT NULL DEFAULT 0,
    "historyId" INTEGER
);
INSERT INTO "new_Repository" ("branch", "condition", "crashes", "createdAt", "diskBytes", "everySeconds", "failures", "faultyPolicy", "goodPolicy", "historyId", "id", "lastError", "lastSyncAt", "name", "nextSyncAt", "paused", "phase", "policyError", "progressDone", "progressTotal", "publicBadge", "scoredFrom", "team", "trackedBranch", "url", "yardstick") SELECT "branch", "condition", "crashes", "createdAt", "diskBytes", "everySeconds", "failures", "faultyPolicy", "goodPolicy", "historyId", "id", "lastError", "lastSyncAt", "name", "nextSyncAt", "paused", "phase", "policyError", "progressDone", "progressTotal", "publicBadge", "scoredFrom", "team", "trackedBranch", "url", "yardstick" FROM "Repository";
DROP TABLE "Repository";
ALTER TABLE "new_Repository" RENAME TO "Repository";
CREATE UNIQUE INDEX "Repository_name_key" ON "Repository"("name");
CREATE TABLE "new_RuleDoc" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "pack" TEXT NOT NULL,
    "isDefault" BOOLEAN NOT NULL,
    "summary" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "why" TEXT NOT NULL,
    "bad" TEXT NOT NULL,
    "good" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "notes" TEXT,
    "peer" TEXT,
    "severity" TEXT NOT NULL DEFAULT 'style',
    "peers" TEXT NOT NULL DEFAULT '[]',
    "fixable" BOOLEAN NOT NULL DEFAULT false
);
INSERT INTO "new_RuleDoc" ("bad", "good", "id", "isDefault", "notes", "pack", "peer", "site", "source", "summary", "why") SELECT "bad", "good", "id", "isDefault", "notes", "pack", "peer", "site", "source", "summary", "why" FROM "RuleDoc";
DROP TABLE "RuleDoc";
ALTER TABLE "new_RuleDoc" RENAME TO "RuleDoc";
CREATE TABLE "new_Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "user" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "names" TEXT NOT NULL DEFAULT '[]',
    "expiresAt" DATETIME NOT NULL
);
INSERT INTO "new_Session" ("expiresAt", "id", "isAdmin", "user") SELECT "expiresAt", "id", "isAdmin", "user" FROM "Session";
DROP TABLE "Session";
ALTER TABLE "new_Session" RENAME TO "Session";
CREATE TABLE "new_ApiToken" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "hash" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "groups" TEXT NOT NULL DEFAULT '[]',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" DATETIME
);
INSERT INTO "new_ApiToken" ("createdAt", "hash", "isAdmin", "lastUsedAt", "name") SELECT "createdAt", "hash", "isAdmin", "lastUsedAt", "name" FROM "ApiToken";
DROP TABLE "ApiToken";
ALTER TABLE "new_ApiToken" RENAME TO "ApiToken";
CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");
CREATE TABLE "new_Subscription" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT NOT NULL,
    "team" TEXT,
    "repositoryId" INTEGER,
    "key" TEXT NOT NULL,
    "groups" TEXT NOT NULL DEFAULT '[]',
    "seen" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Subscription_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber" ("email") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Subscription_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Subscription" ("createdAt", "email", "id", "key", "repositoryId", "team") SELECT "createdAt", "email", "id", "key", "repositoryId", "team" FROM "Subscription";
DROP TABLE "Subscription";
ALTER TABLE "new_Subscription" RENAME TO "Subscription";
CREATE UNIQUE INDEX "Subscription_email_key_key" ON "Subscription"("email", "key");
CREATE TABLE "new_Delivery" (
    "email" TEXT NOT NULL,
    "week" TEXT NOT NULL,
    "early" BOOLEAN NOT NULL,
    "alert" TEXT NOT NULL DEFAULT '',
    "content" TEXT,
    "notBefore" DATETIME,
    "state" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "changedAt" DATETIME NOT NULL,

    PRIMARY KEY ("email", "week", "early", "alert"),
    CONSTRAINT "Delivery_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber" ("email") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Delivery" ("attempts", "changedAt", "early", "email", "error", "state", "week") SELECT "attempts", "changedAt", "early", "email", "error", "state", "week" FROM "Delivery";
DROP TABLE "Delivery";
ALTER TABLE "new_Delivery" RENAME TO "Delivery";
CREATE INDEX "Delivery_state_idx" ON "Delivery"("state");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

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
-- End of the generated part.

-- Rebuilding a table forgets the ids of its deleted rows. Clones and caches are named by them.
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence SELECT * FROM old_sequence;
DROP TABLE old_sequence;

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

-- Findings that moved in or out of a lineage: the change in its violations that no event explains.
CREATE INDEX old_change_file ON "FileChange" ("historyId", "fileId", seq);
CREATE TABLE old_move AS
SELECT * FROM (
  SELECT s.history, term.key AS rule, s.lineage, c.seq,
    SUM(COALESCE(term.value->>1, 0) - COALESCE(term.value->>4, 0) + COALESCE(term.value->>5, 0)
      + COALESCE(term.value->>6, 0) + COALESCE(term.value->>7, 0) - COALESCE(term.value->>8, 0)) AS moved
  FROM "FileChange" c JOIN old_stay s ON s.history = c."historyId" AND s.file = c."fileId", json_each(c.terms) AS term
  GROUP BY s.history, term.key, s.lineage, c.seq
) AS sums WHERE moved <> 0;
CREATE INDEX old_move_lineage ON old_move (history, rule, lineage, seq);
CREATE INDEX old_move_seq ON old_move (history, rule, seq);

-- The commits at which a finding's place is known: those of its events, and the last that changed its file
-- while it lived. Only from that one on is its stored snippet sure to be true.
CREATE INDEX old_event_finding ON "FindingEvent" ("historyId", "findingId", seq);
CREATE UNIQUE INDEX old_finding_id ON old_finding ("historyId", id);
CREATE TABLE old_sighting AS
WITH latest AS (
  SELECT f.*, MAX(f."introducedSeq", COALESCE((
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

-- Each finding has a text with its snippet, numbered 2n, and if need be one without, numbered 2n - 1.
INSERT INTO "FindingVersion" ("historyId", "findingId", "fromSeq", "toSeq", "isSuppressed", "fileId", line, "column", "textId")
SELECT l.history, l.finding, MAX(l.since, s.since), NULLIF(MIN(l.till, s.till), 2147483647),
  (SELECT kind IN ('silenced', 'exempted') FROM "FindingEvent" e
    WHERE e."historyId" = l.history AND e."findingId" = l.finding AND e.seq <= l.since ORDER BY e.seq DESC LIMIT 1),
  s.file, l.line, f."column", 2 * l.finding - CASE WHEN l.is_last THEN 0 ELSE 1 END
FROM old_leg l
JOIN old_stay s ON s.history = l.history AND s.lineage = l.lineage AND MAX(l.since, s.since) < MIN(l.till, s.till)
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
