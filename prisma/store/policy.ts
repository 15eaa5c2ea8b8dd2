/** The organisation's policy: the versions that admins saved, and the file that the workers use. */
import type { PolicyText } from "@/lib/policy-text";
import type { PolicyVersion } from "@/prisma/generated/sqlite/client";
import { conflict, unlessChanged } from "./conflicts";
import type { Database } from "./database";

export type { PolicyVersion };

/** The file name that errors show for a policy that was saved on the page. */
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
  // Also where the answer to a save was lost, and the same save comes again.
  if (latest?.text === text) return latest;
  if ((latest?.version ?? 0) !== basedOn) throw conflict("The policy", latest?.savedBy ?? undefined);
  return unlessChanged(
    "The policy",
    db.policyVersion.create({ data: { version: basedOn + 1, text, savedBy } }),
  );
}

export async function readWorkersPolicyFile(db: Database): Promise<PolicyText | undefined> {
  const row = await db.policyFile.findFirst();
  return row ? (JSON.parse(row.source) as PolicyText) : undefined;
}

/** Stores the policy file that the workers use, if any, so that a server on another machine can show it. */
export async function publishPolicyFile(db: Database, file: PolicyText | undefined): Promise<void> {
  const source = JSON.stringify(file);
  if (source === JSON.stringify(await readWorkersPolicyFile(db))) return;
  if (file) await db.policyFile.upsert({ where: { id: 1 }, create: { id: 1, source }, update: { source } });
  else await db.policyFile.deleteMany();
}
