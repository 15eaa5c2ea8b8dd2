import { hash } from "node:crypto";
import { SEVERITIES } from "@/lib/severity";
import type { GateFinding } from "@/checker/check/verdict";

/** Those that fail the check first, then by severity: for readers that show only so many. */
export function gravestFirst(findings: readonly GateFinding[]): GateFinding[] {
  const rank = ({ gate, severity }: GateFinding): number =>
    (gate === "fail" ? 0 : SEVERITIES.length) + SEVERITIES.indexOf(severity);
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

/** Unique in a repository, and the same after lines have shifted. */
export function fingerprintOf({ path, identity }: GateFinding): string {
  return hash("sha256", `${path}\0${identity}`).slice(0, 32);
}

/** Whether it is about the project as a whole. */
export function hasNoFile({ path }: GateFinding): boolean {
  return /(^|\/)\.$/.test(path);
}
