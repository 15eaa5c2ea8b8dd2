/** A larger file is skipped. The largest hand-written files in Go's own tree are under 0.5 MB. */
export const MAX_FILE_BYTES = 5 * 1024 * 1024;

/** A file whose syntax tree is deeper is skipped, since rules recurse. */
export const MAX_SYNTAX_DEPTH = 1000;

/** A file with a longer declaration is skipped, because its syntax tree takes about 500 bytes a token. */
export const MAX_DECLARATION_TOKENS = 500_000;

/** A file that cannot be checked, and why. `row` counts from 0 in the text being parsed. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly row?: number,
  ) {
    super(reason);
  }
}
