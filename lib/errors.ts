/** A wrong call, setting or input. The CLI exits with 2 and the web answers 400, both with the message. */
export class UsageError extends Error {
  readonly exitCode = 2;
}
