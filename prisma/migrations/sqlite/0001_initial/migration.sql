-- CreateTable
CREATE TABLE "History" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "repositoryId" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "policy" TEXT NOT NULL,
    "commits" INTEGER NOT NULL DEFAULT 0,
    "headSha" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,
    CONSTRAINT "History_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Commit" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "sha" TEXT NOT NULL,
    "time" REAL NOT NULL,
    "committedTime" REAL NOT NULL,
    "author" TEXT NOT NULL,
    "subject" TEXT NOT NULL,

    PRIMARY KEY ("historyId", "seq"),
    CONSTRAINT "Commit_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Tag" (
    "historyId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,

    PRIMARY KEY ("historyId", "name"),
    CONSTRAINT "Tag_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "File_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "FileChange" (
    "historyId" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "edited" BOOLEAN NOT NULL,
    "terms" TEXT NOT NULL,

    PRIMARY KEY ("historyId", "seq", "fileId"),
    CONSTRAINT "FileChange_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "id"),
    CONSTRAINT "Finding_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("historyId", "seq", "findingId"),
    CONSTRAINT "FindingEvent_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "FileAnalysis" (
    "historyId" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "data" BLOB NOT NULL,

    PRIMARY KEY ("historyId", "fileId"),
    CONSTRAINT "FileAnalysis_historyId_fkey" FOREIGN KEY ("historyId") REFERENCES "History" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Repository" (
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
    "diskBytes" REAL NOT NULL DEFAULT 0,
    "historyId" INTEGER
);

-- CreateTable
CREATE TABLE "RuleDoc" (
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
    "peer" TEXT
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "user" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "client" TEXT NOT NULL,
    "at" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "hash" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" DATETIME
);

-- CreateTable
CREATE TABLE "Summary" (
    "repositoryId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "basis" TEXT NOT NULL,
    "commits" INTEGER NOT NULL,
    "headSha" TEXT NOT NULL,
    "headTime" REAL NOT NULL,
    "score" REAL,
    "sites" INTEGER NOT NULL,
    "checked" INTEGER NOT NULL,
    "violations" INTEGER NOT NULL,
    "suppressed" INTEGER NOT NULL,
    "ranges" TEXT NOT NULL,
    "scores" TEXT NOT NULL,
    CONSTRAINT "Summary_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

    PRIMARY KEY ("repositoryId", "rule"),
    CONSTRAINT "RuleSummary_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "TeamRollup" (
    "repositoryId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "stamp" TEXT NOT NULL,
    "codeownersPath" TEXT,
    "codeownersText" TEXT,
    "data" TEXT NOT NULL,
    CONSTRAINT "TeamRollup_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Subscriber" (
    "email" TEXT NOT NULL PRIMARY KEY,
    "token" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Subscription" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT NOT NULL,
    "team" TEXT,
    "repositoryId" INTEGER,
    "key" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Subscription_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber" ("email") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Subscription_repositoryId_fkey" FOREIGN KEY ("repositoryId") REFERENCES "Repository" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Delivery" (
    "email" TEXT NOT NULL,
    "week" TEXT NOT NULL,
    "early" BOOLEAN NOT NULL,
    "state" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "changedAt" DATETIME NOT NULL,

    PRIMARY KEY ("email", "week", "early"),
    CONSTRAINT "Delivery_email_fkey" FOREIGN KEY ("email") REFERENCES "Subscriber" ("email") ON DELETE CASCADE ON UPDATE CASCADE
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
