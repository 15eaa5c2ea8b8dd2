/** What a policy says about one team. */
export interface TeamMapping {
  /** Globs of the files that it owns. With `repos`, only in those repositories. */
  paths?: string[];
  /** Names of repositories, or globs of them. With no `paths`, it owns them whole. */
  repos?: string[];
  /** The CODEOWNERS handles that stand for it. */
  owners?: string[];
}

/** By the team's name. A list is short for `{ paths }`. */
export type PolicyTeams = Record<string, string[] | TeamMapping>;
