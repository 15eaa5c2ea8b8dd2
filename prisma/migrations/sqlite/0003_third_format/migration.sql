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
-- End of the generated part.

-- A delivery that had failed, and was not given up, is tried again at once.
UPDATE "Delivery" SET "retryAt" = COALESCE("notBefore", "changedAt") WHERE "state" = 'failed' AND "attempts" < 170;
