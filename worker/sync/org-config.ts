import { createHash } from "node:crypto";
import { setting } from "@/lib/settings";
import manifest from "@/package.json";
import type { PolicyText } from "@/lib/policy-text";
import type { Database } from "@/prisma/store/database";
import { latestPolicyVersion, publishPolicyFile, SAVED_POLICY } from "@/prisma/store/policy";
import type { PolicySource } from "@/rules/policy/yaml-file";
import { checkCustom } from "@/checker/engine/check-custom";
import { engineVersion } from "@/checker/engine/version";

/** The organisation's policy, which applies to every repository. */
export interface OrgConfig {
  organisation: PolicySource | undefined;
  /** Hash of the release and the policy. */
  id: string;
}

export const hashOf = (...parts: string[]): string =>
  parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("base64url");

/** The file in IDIOMETER_POLICY, or else the newest version that an admin has saved. */
export async function readPolicyInForce(db: Database): Promise<PolicyText | undefined> {
  // Imported late, because the rules are slow to load and a sync with nothing new may not need them.
  if (setting("IDIOMETER_POLICY")) return (await import("@/checker/policy-file")).readOrganisationPolicy();
  const saved = await latestPolicyVersion(db);
  return saved ? { file: SAVED_POLICY, text: saved.text } : undefined;
}

/** Throws if the policy is unreadable or wrong. Returns `known` itself if nothing has changed. */
export async function readOrgConfig(db: Database, known?: OrgConfig): Promise<OrgConfig> {
  const organisation = await readPolicyInForce(db);
  const id = hashOf(
    manifest.version,
    engineVersion(),
    organisation?.text ?? "",
    organisation?.golangci?.text ?? "",
  );
  if (organisation && id !== known?.id) {
    const { loadPolicy } = await import("@/rules/policy/load");
    await loadPolicy({ organisation }, checkCustom);
  }
  // Do this every time, because a command that was run without IDIOMETER_POLICY removes the stored copy.
  await publishPolicyFile(db, setting("IDIOMETER_POLICY") ? organisation : undefined);
  return id === known?.id ? known : { organisation, id };
}
