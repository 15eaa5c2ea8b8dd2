/**
 * A question has a topic and a detail: a name and "", a type and a member, a file's path and an import's name
 * (or "" for its package and constraint), or a special topic such as `CLAUSE`. Its answer is shared by all who ask it.
 */
export interface Answer {
  readonly dir: string;
  readonly topic: string;
  readonly detail: string;
  value: unknown;
  /** Equal for two answers that lead the resolver to the same types. */
  readonly fingerprint: string;
  /** The files with a chunk that has asked. */
  readonly askers: Set<string>;
  isOutdated: boolean;
}

/** Thrown when a question is about a folder that has to be read first. The chunk is then run again. */
export class FolderNeeded {
  constructor(readonly dir: string) {}
}
