import { getHeapStatistics, setFlagsFromString } from "node:v8";

/** How far a heap may grow between collections, until it has so many megabytes. */
const HEAP_GROWTH = [
  { untilMb: 64, percent: 400 },
  { untilMb: 256, percent: 150 },
  { untilMb: Infinity, percent: 50 },
];
const WATCH_HEAP_EVERY_MS = 500;

/**
 * Left alone, a heap grows to four times what it holds, and the longer the history the closer it gets.
 * While it is small that costs little memory, and saves many collections.
 */
function limitHeapGrowth(stage: number): void {
  const { untilMb, percent } = HEAP_GROWTH[stage]!;
  setFlagsFromString(`--heap-growing-percent=${percent}`);
  if (untilMb === Infinity) return;
  const watch = setInterval(() => {
    if (getHeapStatistics().used_heap_size < untilMb * 2 ** 20) return;
    clearInterval(watch);
    limitHeapGrowth(stage + 1);
  }, WATCH_HEAP_EVERY_MS).unref();
}

/**
 * Fits V8 to the engine, whose runs are short and whose garbage is plenty. Call it as a process starts:
 * V8 compiles in the background, and a flag that changes amid that can abort it.
 */
export function tuneV8({ isLasting = false } = {}): void {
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
    // New objects get their full room at once, and are collected only when it is used up.
    setFlagsFromString("--semi-space-growth-factor=16");
    setFlagsFromString("--no-minor-gc-task");
    // These reach only the threads that start later, and spare each its first collections.
    setFlagsFromString("--min-semi-space-size=16");
    setFlagsFromString("--initial-old-space-size=64");
  }
  // The first stage saves a moment, for memory that a lasting process would keep.
  limitHeapGrowth(isLasting ? 1 : 0);
  // After one long declaration V8 may take trees for long-lived, and parsing then costs nearly half as much again.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The cores are busy already, so helpers would only wait for each other.
  setFlagsFromString("--no-parallel-scavenge");
}
