-- AlterTable
ALTER TABLE "Commit" ADD COLUMN "pullRequest" INTEGER;
ALTER TABLE "Commit" ADD COLUMN "title" TEXT;

-- AlterTable
ALTER TABLE "Finding" ADD COLUMN "fingerprint" TEXT;

-- CreateTable
CREATE TABLE "FindingVersion" (
    "historyId" INTEGER NOT NULL,
    "findingId" INTEGER NOT NULL,
    "fromSeq" INTEGER NOT NULL,
    "toSeq" INTEGER,
    "isSuppressed" BOOLEAN NOT NULL,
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

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "FindingText_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Rollup" (
    "historyId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "data" BLOB NOT NULL,
    CONSTRAINT "Rollup_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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
    "visibleTo" TEXT,
    "diskBytes" REAL NOT NULL DEFAULT 0,
    "historyId" INTEGER
);
INSERT INTO "new_Repository" ("branch", "condition", "crashes", "createdAt", "diskBytes", "everySeconds", "failures", "faultyPolicy", "goodPolicy", "historyId", "id", "lastError", "lastSyncAt", "name", "nextSyncAt", "paused", "phase", "policyError", "progressDone", "progressTotal", "publicBadge", "scoredFrom", "team", "trackedBranch", "url", "yardstick") SELECT "branch", "condition", "crashes", "createdAt", "diskBytes", "everySeconds", "failures", "faultyPolicy", "goodPolicy", "historyId", "id", "lastError", "lastSyncAt", "name", "nextSyncAt", "paused", "phase", "policyError", "progressDone", "progressTotal", "publicBadge", "scoredFrom", "team", "trackedBranch", "url", "yardstick" FROM "Repository";
DROP TABLE "Repository";
ALTER TABLE "new_Repository" RENAME TO "Repository";
CREATE UNIQUE INDEX "Repository_name_key" ON "Repository"("name");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "FindingVersion_historyId_toSeq_idx" ON "FindingVersion"("historyId", "toSeq");
