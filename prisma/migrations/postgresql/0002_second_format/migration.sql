-- AlterTable
ALTER TABLE "History" ADD COLUMN     "codeownersPath" TEXT,
ADD COLUMN     "codeownersText" TEXT,
ADD COLUMN     "epoch" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "format" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "reachedTip" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Commit" ADD COLUMN     "pullRequest" INTEGER,
ADD COLUMN     "title" TEXT;

-- AlterTable
ALTER TABLE "FileChange" ADD COLUMN     "lines" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Finding" ADD COLUMN     "fingerprint" TEXT;

-- AlterTable
ALTER TABLE "Repository" ADD COLUMN     "golangci" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "visibleTo" TEXT;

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

    CONSTRAINT "FindingText_pkey" PRIMARY KEY ("historyId","id")
);

-- CreateTable
CREATE TABLE "Rollup" (
    "historyId" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "Rollup_pkey" PRIMARY KEY ("historyId")
);

-- CreateIndex
CREATE INDEX "FindingVersion_historyId_toSeq_idx" ON "FindingVersion"("historyId", "toSeq");

-- AddForeignKey
ALTER TABLE "FindingVersion" ADD CONSTRAINT "FindingVersion_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FindingText" ADD CONSTRAINT "FindingText_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rollup" ADD CONSTRAINT "Rollup_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;
