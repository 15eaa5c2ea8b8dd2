/** A test's processes end long before V8's usual eagerness to optimise would be repaid. */
export const V8_FLAGS = process.versions.v8.startsWith("11.3.")
  ? [
      "--interrupt-budget=600000",
      "--max-inlined-bytecode-size-cumulative=200",
      "--no-turbo-inline-array-builtins",
      "--wasm-tiering-budget=50000000",
      "--no-parallel-scavenge",
      "--min-semi-space-size=16",
    ]
  : [];
