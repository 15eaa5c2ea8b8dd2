/** The JSON that a sync stores about a repository's configs, and that reports read back. */
import type { CheckCoverage } from "@/lib/golangci-status";

/** One difference between two versions of a config. */
export interface StoredChange {
  /** Such as "turned off gosec and errorlint". */
  text: string;
  weakens: boolean;
  /** The linters that it concerns or, in a policy, the rules. Empty for all of them. */
  linters: string[];
  /**
   * Set on a weakening that still holds, in a config that measures the repository: since when the check
   * had been enforced, in epoch milliseconds.
   */
  enforcedSince?: number;
}

export interface StoredLinter extends Pick<CheckCoverage, "name" | "status"> {
  /** Whether the repository's own config runs it. */
  isEnabled: boolean;
  /** Whether the company's config does. */
  isRequired: boolean;
}

/** What a repository's own golangci-lint config enforces at the tip, whether or not it is followed. */
export interface StoredLinters {
  /** Null if it has no config. */
  file: string | null;
  /** Why that file cannot be read. The rest then describes its last valid version. */
  error: string | null;
  /** Those that it runs, that the company's config runs, or that a suppression names. */
  linters: StoredLinter[];
  /** An exclusion with no linters holds for all of them. */
  exclusions: { linters: string[]; text: string }[];
  /** Where it is weaker than the company's config. Null if the policy has none. */
  shortfalls: { linters: string[]; text: string }[] | null;
}

/** How far a repository's config changes have been read. */
export interface ConfigCursor {
  /** The URL and branch. What a new one brings is history, not news. */
  source: string;
  /** Hash of the release and the settings that they were read under. */
  inputs: string;
  sha: string;
  /** The paths besides the usual ones that its policy has ever named as a golangci-lint config. */
  namedPaths: string[];
  /** The open findings at that commit by rule, to count those that a later change hides. */
  openFindings: Record<string, number>;
}
