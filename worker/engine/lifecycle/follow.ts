export function followFindings(..._: unknown[]): { born: never[]; continued: never[] } {
  throw new Error("not yet");
}
