-- Generated from the schema:
-- AlterTable
ALTER TABLE "Connection" ADD COLUMN     "lastPoll" TEXT;

-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN     "retryAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "History" ADD COLUMN     "suppressionSteps" TEXT;

-- AlterTable
ALTER TABLE "FindingEvent" DROP CONSTRAINT "FindingEvent_pkey",
ADD CONSTRAINT "FindingEvent_pkey" PRIMARY KEY ("historyId", "seq", "findingId", "kind");

-- AlterTable
ALTER TABLE "Job" DROP COLUMN "progressDone",
DROP COLUMN "progressTotal";

-- AlterTable
ALTER TABLE "Repository" ADD COLUMN     "configCursor" TEXT,
ADD COLUMN     "linters" TEXT,
ADD COLUMN     "pausedAs" TEXT;

-- AlterTable
ALTER TABLE "RuleDoc" DROP COLUMN "peer";

-- CreateTable
CREATE TABLE "ConfigChange" (
    "repositoryId" INTEGER NOT NULL,
    "sha" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "weakens" BOOLEAN NOT NULL,
    "changes" TEXT NOT NULL,
    "error" TEXT,
    "seenAt" TIMESTAMP(3),
    "hiddenFindings" INTEGER,

    CONSTRAINT "ConfigChange_pkey" PRIMARY KEY ("repositoryId","sha","file")
);

-- CreateTable
CREATE TABLE "LinterDoc" (
    "name" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "rules" TEXT NOT NULL,

    CONSTRAINT "LinterDoc_pkey" PRIMARY KEY ("name")
);

-- AddForeignKey
ALTER TABLE "ConfigChange" ADD CONSTRAINT "ConfigChange_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- End of the generated part.

-- A delivery that had failed, and was not given up, is tried again at once.
UPDATE "Delivery" SET "retryAt" = COALESCE("notBefore", "changedAt") WHERE "state" = 'failed' AND "attempts" < 170;
