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
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;
-- End of the generated part.

-- A delivery that had failed, and was not given up, is tried again at once.
UPDATE "Delivery" SET "retryAt" = COALESCE("notBefore", "changedAt") WHERE "state" = 'failed' AND "attempts" < 170;
