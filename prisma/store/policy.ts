/** The organisation's policy, as admins have saved it and as the workers have it. */
import { Refusal } from "@/lib/errors";
import type { PolicyText } from "@/lib/policy-text";
import type { PolicyVersion } from "@/prisma/generated/sqlite/client";
import type { Database } from "./database";

export type { PolicyVersion };

/** What errors call a policy that is in no file. */
export const SAVED_POLICY = "policy";

export function latestPolicyVersion(db: Database): Promise<PolicyVersion | null> {
  return db.policyVersion.findFirst({ orderBy: { version: "desc" } });
}

/** Newest first. */
export function listPolicyVersions(db: Database, take?: number): Promise<PolicyVersion[]> {
  return db.policyVersion.findMany({ orderBy: { version: "desc" }, take });
}

/** Refuses unless `basedOn` is still the newest version, or 0 where there is none. */
export async function savePolicyVersion(
  db: Database,
  draft: { text: string; basedOn: number; savedBy: string | null },
): Promise<PolicyVersion> {
  const { text, basedOn, savedBy } = draft;
  const latest = await latestPolicyVersion(db);
  const newest = latest?.version ?? 0;
  if (newest !== basedOn) {
    const who = latest?.savedBy ? `, saved by ${latest.savedBy}` : "";
    throw new Refusal(409, `Nothing was saved: the newest version is ${newest}${who}, not ${basedOn}.`);
  }
  if (latest?.text === text) return latest;
  try {
    return await db.policyVersion.create({ data: { version: basedOn + 1, text, savedBy } });
  } catch (error) {
    if ((error as { code?: string }).code !== "P2002") throw error;
    // Another save came first, which the next try tells.
    return savePolicyVersion(db, draft);
  }
}

export async function readWorkersPolicyFile(db: Database): Promise<PolicyText | undefined> {
  const row = await db.policyFile.findFirst();
  return row ? (JSON.parse(row.source) as PolicyText) : undefined;
}

/** Tells a server that runs apart from its workers which file they follow, if any. */
export async function publishPolicyFile(db: Database, file: PolicyText | undefined): Promise<void> {
  const source = JSON.stringify(file);
  if (source === JSON.stringify(await readWorkersPolicyFile(db))) return;
  if (file) await db.policyFile.upsert({ where: { id: 1 }, create: { id: 1, source }, update: { source } });
  else await db.policyFile.deleteMany();
}
