import { setFlagsFromString } from "node:v8";

/** Fits V8 to the engine, whose runs are short and whose garbage is plenty. */
export function tuneV8(): void {
  const major = Number.parseInt(process.versions.v8);
  // V8 complains of a flag that it does not know, so each goes only to versions that it was tried on.
  if (major > 13) return;
  // The rules are many small functions, and each thread compiles them anew. By default that costs a third
  // of the CPU of a short run, and is never repaid.
  setFlagsFromString("--max-inlined-bytecode-size=100");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--no-turbo-loop-peeling");
  setFlagsFromString("--wasm-tiering-budget=50000000");
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=200000");
  // Left alone, a heap grows to four times what it holds, and the longer the history the closer it gets.
  setFlagsFromString("--heap-growing-percent=50");
  // The cores are busy already, so helpers would only wait for each other.
  setFlagsFromString("--no-parallel-scavenge");
}
