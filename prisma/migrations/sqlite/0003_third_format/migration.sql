-- Generated from the schema:
-- AlterTable
ALTER TABLE "Connection" ADD COLUMN "lastPoll" TEXT;

-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN "retryAt" DATETIME;

-- AlterTable
ALTER TABLE "History" ADD COLUMN "suppressionSteps" TEXT;

-- AlterTable
ALTER TABLE "Repository" ADD COLUMN "configCursor" TEXT;
ALTER TABLE "Repository" ADD COLUMN "linters" TEXT;
ALTER TABLE "Repository" ADD COLUMN "pausedAs" TEXT;

-- CreateTable
CREATE TABLE "ConfigChange" (
    "repositoryId" INTEGER NOT NULL,
    "sha" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "weakens" BOOLEAN NOT NULL,
    "changes" TEXT NOT NULL,
    "error" TEXT,
    "seenAt" DATETIME,
    "hiddenFindings" INTEGER,

    PRIMARY KEY ("repositoryId", "sha", "file"),
    CONSTRAINT "ConfigChange_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LinterDoc" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "rules" TEXT NOT NULL
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_FindingEvent" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "findingId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "rule" TEXT NOT NULL,
    "fileId" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,

    PRIMARY KEY ("historyId", "seq", "findingId", "kind"),
    CONSTRAINT "FindingEvent_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_FindingEvent" ("fileId", "findingId", "historyId", "kind", "line", "rule", "seq") SELECT "fileId", "findingId", "historyId", "kind", "line", "rule", "seq" FROM "FindingEvent";
DROP TABLE "FindingEvent";
ALTER TABLE "new_FindingEvent" RENAME TO "FindingEvent";
CREATE TABLE "new_Job" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "state" TEXT NOT NULL DEFAULT 'waiting',
    "runAt" DATETIME NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "result" TEXT,
    "error" TEXT
);
INSERT INTO "new_Job" ("attempts", "error", "id", "key", "kind", "payload", "result", "runAt", "state", "version") SELECT "attempts", "error", "id", "key", "kind", "payload", "result", "runAt", "state", "version" FROM "Job";
DROP TABLE "Job";
ALTER TABLE "new_Job" RENAME TO "Job";
CREATE INDEX "Job_state_runAt_idx" ON "Job"("state", "runAt");
CREATE UNIQUE INDEX "Job_kind_key_key" ON "Job"("kind", "key");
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
    "severity" TEXT NOT NULL DEFAULT 'style',
    "peers" TEXT NOT NULL DEFAULT '[]',
    "fixable" BOOLEAN NOT NULL DEFAULT false
);
INSERT INTO "new_RuleDoc" ("bad", "fixable", "good", "id", "isDefault", "notes", "pack", "peers", "severity", "site", "source", "summary", "why") SELECT "bad", "fixable", "good", "id", "isDefault", "notes", "pack", "peers", "severity", "site", "source", "summary", "why" FROM "RuleDoc";
DROP TABLE "RuleDoc";
ALTER TABLE "new_RuleDoc" RENAME TO "RuleDoc";
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;
-- End of the generated part.

-- A delivery that had failed, and was not given up, is tried again at once.
UPDATE "Delivery" SET "retryAt" = COALESCE("notBefore", "changedAt") WHERE "state" = 'failed' AND "attempts" < 170;
