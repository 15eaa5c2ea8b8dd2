/** The gravest first. A `bug` can misbehave at run time. */
export const SEVERITIES = ["bug", "design", "style"] as const;

export type Severity = (typeof SEVERITIES)[number];
