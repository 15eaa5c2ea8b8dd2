import { UsageError } from "@/lib/errors";

export type LayerName = "organisation" | "repository";

/** The way from a policy's top to one of its values. */
export type KeyPath = readonly PropertyKey[];

/** Notes a mistake in a value or, with `"key"`, in the key that leads to it. */
export type Complain = (path: KeyPath, message: string, part?: "key") => void;

export interface PolicyProblem {
  file: string;
  line: number;
  column: number;
  message: string;
}

/** A policy that proves faulty only as it runs, such as a pattern that never finishes. */
export class PolicyFault extends UsageError {}

const MOST_PROBLEMS_SHOWN = 20;
/** Each takes a search for what was meant, so reading stops here. */
const MOST_PROBLEMS = 100;

/** A policy file with mistakes. The message has one `file:line:column: …` line for each. */
export class PolicyError extends PolicyFault {
  constructor(
    readonly layer: LayerName,
    readonly problems: readonly PolicyProblem[],
  ) {
    const lines = problems
      .slice(0, MOST_PROBLEMS_SHOWN)
      .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
    const hidden = problems.length - lines.length;
    super(
      [
        ...lines,
        ...(hidden > 0 ? [`… and ${problems.length < MOST_PROBLEMS ? "" : "at least "}${hidden} more.`] : []),
      ].join("\n"),
    );
  }
}

/** Gathers the mistakes of one file, to be thrown together and in order. */
export class Problems {
  private readonly found: PolicyProblem[] = [];

  constructor(
    private readonly layer: LayerName,
    private readonly locate: (...complaint: Parameters<Complain>) => PolicyProblem,
  ) {}

  get count(): number {
    return this.found.length;
  }

  readonly complain: Complain = (...complaint) => {
    if (this.found.push(this.locate(...complaint)) >= MOST_PROBLEMS) this.throwIfAny();
  };

  throwIfAny(): void {
    const inOrder = this.found.sort((a, b) => a.line - b.line || a.column - b.column);
    if (inOrder.length > 0) throw new PolicyError(this.layer, inOrder);
  }
}
