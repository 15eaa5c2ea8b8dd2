/** The gravest first. A `bug` can misbehave at run time. */
export const SEVERITIES = ["bug", "design", "style"] as const;

export type Severity = (typeof SEVERITIES)[number];

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}
