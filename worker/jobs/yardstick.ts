import { createHash } from "node:crypto";
import manifest from "../../package.json";
import { loadPolicy, type PolicySource } from "../../rules/policy/load";
import { checkQuery } from "../engine/check-query";
import { engineVersion } from "../engine/version";
import { readOrganisationPolicy } from "../policy-file";

/** What every repository is measured by, besides its own policy. */
export interface Yardstick {
  organisation: PolicySource | undefined;
  /** Changes with the release and with the organisation's policy. */
  id: string;
}

export const hashOf = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("base64url");

/** Throws if IDIOMETER_POLICY is unreadable or wrong. Gives `known` itself if nothing has changed. */
export async function readYardstick(known?: Yardstick): Promise<Yardstick> {
  const organisation = await readOrganisationPolicy();
  const id = hashOf(manifest.version, engineVersion(), organisation?.text ?? "");
  if (id === known?.id) return known;
  await loadPolicy({ organisation }, checkQuery);
  return { organisation, id };
}
