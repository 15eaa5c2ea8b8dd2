import { setFlagsFromString } from "node:v8";

/**
 * Tells V8 to optimise later and more cheaply. The rules are many small functions, and each thread
 * compiles them anew: by default that costs a third of the CPU of a short run, and is never repaid.
 */
export function tuneCompiler(): void {
  const major = Number.parseInt(process.versions.v8);
  // V8 complains of a flag that it does not know, so each goes only to versions that it was tried on.
  if (major > 13) return;
  setFlagsFromString("--max-inlined-bytecode-size=40");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=60");
  setFlagsFromString("--wasm-tiering-budget=50000000");
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=200000");
}
