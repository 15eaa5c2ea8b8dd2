import { getHeapStatistics, setFlagsFromString } from "node:v8";

const SMALL_HEAP_BYTES = 256 * 1024 * 1024;
const WATCH_HEAP_EVERY_MS = 500;

/**
 * Left alone, a heap grows to four times what it holds, and the longer the history the closer it gets.
 * While it is small that costs little memory, and saves many collections.
 */
function limitHeapGrowth(): void {
  setFlagsFromString("--heap-growing-percent=150");
  const watch = setInterval(() => {
    if (getHeapStatistics().used_heap_size < SMALL_HEAP_BYTES) return;
    setFlagsFromString("--heap-growing-percent=50");
    clearInterval(watch);
  }, WATCH_HEAP_EVERY_MS).unref();
}

/**
 * Fits V8 to the engine, whose runs are short and whose garbage is plenty. Call it as a process starts:
 * V8 compiles in the background, and a flag that changes amid that can abort it.
 */
export function tuneV8(): void {
  const major = Number.parseInt(process.versions.v8);
  // V8 complains of a flag that it does not know, so each goes only to versions that it was tried on.
  if (major > 13) return;
  // The rules are many small functions, and each thread compiles them anew. By default that costs a third
  // of the CPU of a short run, and is never repaid. Leave --max-inlined-bytecode-size alone: V8 reads it
  // twice for one call, and aborts if the answers differ.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--no-turbo-loop-peeling");
  setFlagsFromString("--wasm-tiering-budget=50000000");
  if (process.versions.v8.startsWith("11.3.")) {
    setFlagsFromString("--interrupt-budget=200000");
    setFlagsFromString("--bytecode-size-allowance-per-tick=50");
    setFlagsFromString("--max-bytecode-size-for-early-opt=0");
  }
  limitHeapGrowth();
  // After one long declaration V8 may take trees for long-lived, and parsing then costs nearly half as much again.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The cores are busy already, so helpers would only wait for each other.
  setFlagsFromString("--no-parallel-scavenge");
}
