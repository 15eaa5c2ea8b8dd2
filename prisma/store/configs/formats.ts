/** The JSON that a sync stores about a repository's configs, and that reports read back. */
import type { ConfigChange, Enforced } from "@/lib/config-changes";

/** One difference between two versions of a config. */
export interface StoredChange extends Omit<ConfigChange, "line"> {
  /**
   * Set on a weakening that still holds, in a config that measures the repository: since when the check
   * had been enforced, in epoch milliseconds.
   */
  enforcedSince?: number;
}

/** What a repository's own golangci-lint config enforces at the tip, whether or not it is followed. */
export interface StoredLinters extends Enforced {
  /** Null if it has no config. */
  file: string | null;
  /** Why that file cannot be read. The rest then describes its last valid version. */
  error: string | null;
  /** The linters of the company's config, and where this one is weaker. Null if the policy has none. */
  company: { linters: string[]; shortfalls: Pick<ConfigChange, "text" | "linters">[] } | null;
}

/** How far a repository's config changes have been read. */
export interface ConfigCursor {
  /** Hash of the URL and the branch. What a new one brings is history, not news. */
  source: string;
  /** Hash of the release and the settings that they were read under. */
  inputs: string;
  sha: string;
  /** The paths that its policy has ever named as a golangci-lint config. */
  namedPaths: string[];
  /** The open findings at that commit by rule, to count those that a later change hides. */
  openFindings: Record<string, number>;
}
