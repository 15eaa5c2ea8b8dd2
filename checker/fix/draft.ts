import type { DeclinedFix } from "./fix-file";
import { plainText, restoreEncoding } from "./saved-text";

/** Nearly every round leaves fewer fixes to make, unless a `replace` matches its own result. */
const MAX_IDLE_ROUNDS = 20;
const MAX_GROWTH = 4;
const SMALL_FILE = 10_000;

/** A file in memory, while its fixes are made round by round. */
export class Draft {
  text: string;
  /** The rule of each fix made. */
  fixed: string[] = [];
  /** The fixes that the latest round did not make. */
  declined: DeclinedFix[] = [];
  /** Why the file is left as it was. */
  fault: string | undefined;
  private left = Infinity;
  private idleRounds = 0;

  constructor(
    readonly path: string,
    readonly before: Buffer,
  ) {
    this.text = plainText(before.toString());
    if (!before.equals(Buffer.from(before.toString()))) this.fault = "it is not UTF-8";
  }

  get after(): Buffer {
    return this.fixed.length > 0
      ? Buffer.from(restoreEncoding(this.before.toString(), this.text))
      : this.before;
  }

  /** Records a round's result. `found` is how many fixes the round began with. */
  advance(text: string, rules: string[], found: number): void {
    if (found >= this.left) this.idleRounds++;
    this.left = found;
    this.text = text;
    this.fixed = this.fixed.concat(rules);
    if (
      this.idleRounds <= MAX_IDLE_ROUNDS &&
      text.length <= MAX_GROWTH * Math.max(this.before.length, SMALL_FILE)
    )
      return;
    // Name the rules of the last two rounds, since two rules may undo each other.
    this.abandon(
      `the fixes of ${[...new Set(this.fixed.slice(-2 * rules.length).sort())].join(" and ")} never end, as their results are findings again`,
    );
  }

  abandon(fault: string): void {
    this.fault = fault;
    this.fixed = [];
    this.declined = [];
  }
}
