export interface MatchingCheck {
  linter: string;
  check?: string;
  /** It reports only a corner of the rule's findings. */
  narrow?: boolean;
}

/** The names, in lower case, by which the `linter` filter finds a rule: those of its linters and their checks. */
export function linterNamesOf(checks: readonly MatchingCheck[]): string[] {
  const names = checks.flatMap(({ linter, check, narrow }) => (narrow ? [] : [linter, check ?? linter]));
  return [...new Set(names.map((name) => name.toLowerCase()))];
}
