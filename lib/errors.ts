import { sentence } from "./text";

/** A mistake that the user can fix. The command line exits with 2, and the web answers `status`. */
export class UsageError extends Error {
  readonly exitCode = 2;
  readonly status: number = 400;
}

/** Names the field at fault, so that a form can show the message beside it. */
export class FieldError extends UsageError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export class BadParameter extends FieldError {
  /** `problem` completes the sentence that starts with the parameter's name. */
  constructor(
    parameter: string,
    readonly problem: string,
  ) {
    super(parameter, sentence(`The parameter "${parameter}" ${problem}`));
  }
}

export interface Suggestion {
  label: string;
  href: string;
}

export class NotFound extends UsageError {
  override readonly status = 404;
  /** The filter that names what is missing. A page can still be shown without it. */
  filter?: string;

  constructor(
    message: string,
    /** Pages to try instead. */
    readonly suggestions: readonly Suggestion[] = [],
  ) {
    super(message);
  }

  causedBy(filter: string): this {
    this.filter = filter;
    return this;
  }
}

/** Ends a request with any other status, such as 403 or 409. */
export class Refusal extends UsageError {
  constructor(
    override readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
