import { UsageError } from "../../lib/errors";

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
    super([...lines, ...(hidden > 0 ? [`… and ${hidden} more.`] : [])].join("\n"));
  }
}
