import { closest, distance } from "fastest-levenshtein";

/** A request that cannot be answered, for a reason that its sender can mend. */
export abstract class RequestError extends Error {
  abstract readonly status: 400 | 404;
}

export interface Suggestion {
  label: string;
  href: string;
}

export class NotFound extends RequestError {
  readonly status = 404;

  constructor(
    message: string,
    /** Pages to try instead. */
    readonly suggestions: readonly Suggestion[] = [],
  ) {
    super(message);
  }
}

export class BadParameter extends RequestError {
  readonly status = 400;

  /** `problem` completes the sentence that starts with the parameter's name. */
  constructor(
    readonly parameter: string,
    problem: string,
  ) {
    super(`The parameter "${parameter}" ${problem}.`);
  }
}

/** A 404 for a name that is not among `known`, which offers the nearest one if it looks like a slip. */
export function unknownName(
  message: string,
  name: string,
  known: readonly string[],
  hrefOf: (name: string) => string,
  fallback: Suggestion,
): NotFound {
  const nearest = known.length > 0 ? closest(name, known) : undefined;
  if (
    nearest === undefined ||
    distance(name.toLowerCase(), nearest.toLowerCase()) > Math.ceil(name.length / 3)
  ) {
    return new NotFound(message, [fallback]);
  }
  const suggestion = { label: nearest, href: hrefOf(nearest) };
  return new NotFound(`${message} Did you mean "${nearest}"?`, [suggestion, fallback]);
}
