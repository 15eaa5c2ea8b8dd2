/** What changed between two versions of a golangci-lint config or of `.idiometer.yaml`. */

export interface ConfigChange {
  /** Such as "turned off gosec and errorlint". */
  text: string;
  weakens: boolean;
  /** The linters that it concerns or, in a policy, the rules. Empty for all of them. */
  linters: string[];
  /** Where to look in the newer file. */
  line: number;
}

/** What a golangci-lint config enforces. */
export interface Enforced {
  /** By their names in version 2, sorted. Formatters and unknown names are among them. */
  linters: string[];
  /** An exclusion with no linters holds for all of them. */
  exclusions: { linters: string[]; text: string }[];
}
