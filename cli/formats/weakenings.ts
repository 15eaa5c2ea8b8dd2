import { hash } from "node:crypto";
import type { Weakening } from "@/checker/check/verdict";

/** Formats that know only findings show each kind of weakening as a rule of its own. */
export const WEAKENING_SUMMARIES: Record<Weakening["kind"], string> = {
  suppression: "A change adds a suppression, or widens one.",
  hidden: "A change takes code out of scope.",
  config: "A change weakens a golangci-lint config or the policy.",
};

export const ruleOfWeakening = (kind: string): string => `weakening/${kind}`;

/** Adds a fingerprint that is unique in a repository, and the same after lines have shifted. */
export function withFingerprints<Item extends Weakening>(
  weakenings: readonly Item[],
): (Item & { fingerprint: string })[] {
  const counts = new Map<string, number>();
  return weakenings.map((weakening) => {
    const key = `${weakening.path}\0${weakening.message}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return { ...weakening, fingerprint: hash("sha256", `${key}\0${counts.get(key)}`).slice(0, 32) };
  });
}
