-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateTable
CREATE TABLE "History" (
    "id" SERIAL NOT NULL,
    "repositoryId" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "policy" TEXT NOT NULL,
    "commits" INTEGER NOT NULL DEFAULT 0,
    "headSha" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "History_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Commit" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "sha" TEXT NOT NULL,
    "time" DOUBLE PRECISION NOT NULL,
    "committedTime" DOUBLE PRECISION NOT NULL,
    "author" TEXT NOT NULL,
    "subject" TEXT NOT NULL,

    CONSTRAINT "Commit_pkey" PRIMARY KEY ("historyId","seq")
);

-- CreateTable
CREATE TABLE "Tag" (
    "historyId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,

    CONSTRAINT "Tag_pkey" PRIMARY KEY ("historyId","name")
);

-- CreateTable
CREATE TABLE "File" (
    "historyId" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "path" TEXT NOT NULL,
    "bornSeq" INTEGER NOT NULL,
    "endSeq" INTEGER,
    "renamedFrom" INTEGER,
    "skipReason" TEXT,

    CONSTRAINT "File_pkey" PRIMARY KEY ("historyId","id")
);

-- CreateTable
CREATE TABLE "FileChange" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "edited" BOOLEAN NOT NULL,
    "terms" TEXT NOT NULL,

    CONSTRAINT "FileChange_pkey" PRIMARY KEY ("historyId","seq","fileId")
);

-- CreateTable
CREATE TABLE "Finding" (
    "historyId" INTEGER NOT NULL,
    "id" INTEGER NOT NULL,
    "rule" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "fileId" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,
    "column" INTEGER NOT NULL,
    "message" TEXT NOT NULL,
    "snippet" TEXT NOT NULL,
    "snippetLine" INTEGER NOT NULL,
    "introducedSeq" INTEGER NOT NULL,
    "endedSeq" INTEGER,

    CONSTRAINT "Finding_pkey" PRIMARY KEY ("historyId","id")
);

-- CreateTable
CREATE TABLE "FindingEvent" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "findingId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "rule" TEXT NOT NULL,
    "fileId" INTEGER NOT NULL,
    "line" INTEGER NOT NULL,

    CONSTRAINT "FindingEvent_pkey" PRIMARY KEY ("historyId","seq","findingId")
);

-- CreateTable
CREATE TABLE "FileAnalysis" (
    "historyId" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "FileAnalysis_pkey" PRIMARY KEY ("historyId","fileId")
);

-- CreateTable
CREATE TABLE "Repository" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "branch" TEXT,
    "trackedBranch" TEXT,
    "team" TEXT,
    "everySeconds" INTEGER NOT NULL DEFAULT 900,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "publicBadge" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "nextSyncAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSyncAt" TIMESTAMP(3),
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
    "diskBytes" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "historyId" INTEGER,

    CONSTRAINT "Repository_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RuleDoc" (
    "id" TEXT NOT NULL,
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

    CONSTRAINT "RuleDoc_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "user" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "id" SERIAL NOT NULL,
    "client" TEXT NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Summary" (
    "repositoryId" INTEGER NOT NULL,
    "basis" TEXT NOT NULL,
    "commits" INTEGER NOT NULL,
    "headSha" TEXT NOT NULL,
    "headTime" DOUBLE PRECISION NOT NULL,
    "score" DOUBLE PRECISION,
    "sites" INTEGER NOT NULL,
    "checked" INTEGER NOT NULL,
    "violations" INTEGER NOT NULL,
    "suppressed" INTEGER NOT NULL,
    "ranges" TEXT NOT NULL,
    "scores" TEXT NOT NULL,

    CONSTRAINT "Summary_pkey" PRIMARY KEY ("repositoryId")
);

-- CreateTable
CREATE TABLE "RuleSummary" (
    "repositoryId" INTEGER NOT NULL,
    "rule" TEXT NOT NULL,
    "definition" TEXT NOT NULL,
    "checked" INTEGER NOT NULL,
    "violations" INTEGER NOT NULL,
    "suppressed" INTEGER NOT NULL,
    "weeks" TEXT NOT NULL,

    CONSTRAINT "RuleSummary_pkey" PRIMARY KEY ("repositoryId","rule")
);

-- CreateTable
CREATE TABLE "TeamRollup" (
    "repositoryId" INTEGER NOT NULL,
    "stamp" TEXT NOT NULL,
    "codeownersPath" TEXT,
    "codeownersText" TEXT,
    "data" TEXT NOT NULL,

    CONSTRAINT "TeamRollup_pkey" PRIMARY KEY ("repositoryId")
);

-- CreateTable
CREATE TABLE "Subscriber" (
    "email" TEXT NOT NULL,
    "token" TEXT NOT NULL,

    CONSTRAINT "Subscriber_pkey" PRIMARY KEY ("email")
);

-- CreateTable
CREATE TABLE "Subscription" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "team" TEXT,
    "repositoryId" INTEGER,
    "key" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Subscription_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "email" TEXT NOT NULL,
    "week" TEXT NOT NULL,
    "early" BOOLEAN NOT NULL,
    "state" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "changedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("email","week","early")
);

-- CreateIndex
CREATE INDEX "History_repositoryId_idx" ON "History"("repositoryId");

-- CreateIndex
CREATE INDEX "Commit_historyId_sha_idx" ON "Commit"("historyId", "sha");

-- CreateIndex
CREATE INDEX "Finding_historyId_state_rule_idx" ON "Finding"("historyId", "state", "rule");

-- CreateIndex
CREATE UNIQUE INDEX "Repository_name_key" ON "Repository"("name");

-- CreateIndex
CREATE INDEX "SignInAttempt_client_idx" ON "SignInAttempt"("client");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");

-- CreateIndex
CREATE INDEX "RuleSummary_rule_idx" ON "RuleSummary"("rule");

-- CreateIndex
CREATE UNIQUE INDEX "Subscriber_token_key" ON "Subscriber"("token");

-- CreateIndex
CREATE UNIQUE INDEX "Subscription_email_key_key" ON "Subscription"("email", "key");

-- CreateIndex
CREATE INDEX "Delivery_state_idx" ON "Delivery"("state");

-- AddForeignKey
ALTER TABLE "History" ADD CONSTRAINT "History_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Commit" ADD CONSTRAINT "Commit_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Tag" ADD CONSTRAINT "Tag_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "File" ADD CONSTRAINT "File_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FileChange" ADD CONSTRAINT "FileChange_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Finding" ADD CONSTRAINT "Finding_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FindingEvent" ADD CONSTRAINT "FindingEvent_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FileAnalysis" ADD CONSTRAINT "FileAnalysis_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Summary" ADD CONSTRAINT "Summary_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RuleSummary" ADD CONSTRAINT "RuleSummary_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TeamRollup" ADD CONSTRAINT "TeamRollup_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Subscription" ADD CONSTRAINT "Subscription_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber"("email") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Subscription" ADD CONSTRAINT "Subscription_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber"("email") ON DELETE CASCADE ON UPDATE CASCADE;
