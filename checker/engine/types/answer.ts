import { hash } from "node:crypto";

/**
 * A question has a topic and a detail: a name and "", a type and a member, a file's path and an import's name
 * (or "" for its package and constraint), or a special topic such as `CLAUSE`. Its answer is shared by all who ask it.
 */
export class Answer {
  /** The files with a chunk that has asked. */
  readonly askers = new Set<string>();
  isOutdated = false;
  private known: string | undefined = undefined;

  constructor(
    readonly dir: string,
    readonly topic: string,
    readonly detail: string,
    public value: unknown,
    /** Gives all that the resolver can learn from the answer, as JSON. */
    private describe = (): unknown => value ?? null,
  ) {}

  /** Equal for two answers that lead the resolver to the same types. */
  get fingerprint(): string {
    return (this.known ??= hash("sha1", JSON.stringify(this.describe()), "base64"));
  }

  /** Takes the value of a newer answer to the same question, or becomes outdated if that says something else. */
  update(newer: Answer): void {
    this.isOutdated = newer.fingerprint !== this.fingerprint;
    this.value = newer.value;
    this.describe = newer.describe;
  }
}

/** Thrown when a question is about a folder that has to be read first. The chunk is then run again. */
export class FolderNeeded {
  constructor(readonly dir: string) {}
}
