import { createHash } from "node:crypto";
import { setting } from "../../lib/settings";
import manifest from "../../package.json";
import type { PolicySource } from "../../rules/policy/yaml-file";
import { engineVersion } from "../engine/version";

/** What every repository is measured by, besides its own policy. */
export interface OrgConfig {
  organisation: PolicySource | undefined;
  /** Changes with the release and with the organisation's policy. */
  id: string;
}

export const hashOf = (...parts: string[]): string =>
  parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("base64url");

/** Throws if IDIOMETER_POLICY is unreadable or wrong. Gives `known` itself if nothing has changed. */
export async function readOrgConfig(known?: OrgConfig): Promise<OrgConfig> {
  // The rules take a while to load, and with no policy to check a sync may not need them.
  const organisation = setting("IDIOMETER_POLICY")
    ? await (await import("../policy-file")).readOrganisationPolicy()
    : undefined;
  const id = hashOf(
    manifest.version,
    engineVersion(),
    organisation?.text ?? "",
    organisation?.golangci?.text ?? "",
  );
  if (id === known?.id) return known;
  if (organisation) {
    const { loadPolicy } = await import("../../rules/policy/load");
    await loadPolicy({ organisation }, (await import("../engine/check-custom")).checkCustom);
  }
  return { organisation, id };
}
