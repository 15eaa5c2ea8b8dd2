import { hash } from "node:crypto";
import { SEVERITIES } from "@/lib/severity";
import type { GateFinding } from "@/checker/check/verdict";

/** Puts failures before warnings, and the most severe first, for tools that show a limited number. */
export function sortBySeverity(findings: readonly GateFinding[]): GateFinding[] {
  const rank = ({ gate, severity }: GateFinding): number =>
    (gate === "fail" ? 0 : SEVERITIES.length) + SEVERITIES.indexOf(severity);
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

/** Unique in a repository, and the same after lines have shifted. */
export function fingerprintOf({ path, identity }: GateFinding): string {
  return hash("sha256", `${path}\0${identity}`).slice(0, 32);
}

/** What follows a finding's text where a link cannot be a field of its own. */
export function linkSuffix({ link }: GateFinding): string {
  return link ? ` See ${link}` : "";
}

/** Whether a finding is about the whole project rather than one file. */
export function hasNoFile({ path }: GateFinding): boolean {
  return /(^|\/)\.$/.test(path);
}
