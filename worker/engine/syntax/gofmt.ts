import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The exports of @wasm-fmt/gofmt's module. Its own wrapper has one instance, which a trap ruins. */
interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  alloc(length: number): number;
  format(): number;
  output_ptr(): number;
  output_len(): number;
  dispose(): void;
}

export type GofmtResult =
  | { outcome: "unchanged" }
  | { outcome: "changed"; text: string }
  | { outcome: "invalid" }
  /** Its fixed stack ran out, at about a hundred nested expressions. */
  | { outcome: "overflow" };

const MAX_MEMORY_BYTES = 64 * 1024 * 1024;

let compiled: WebAssembly.Module | undefined;
let instance: Exports | undefined;

function instantiate(): Exports {
  compiled ??= new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve("@wasm-fmt/gofmt/wasm")),
  );
  const exports = new WebAssembly.Instance(compiled).exports as unknown as Exports;
  exports._initialize();
  return exports;
}

export function gofmt(source: string): GofmtResult {
  const wasm = (instance ??= instantiate());
  try {
    const length = Buffer.byteLength(source);
    const input = wasm.alloc(length);
    Buffer.from(wasm.memory.buffer, input, length).write(source);
    const result = resultOf(wasm, wasm.format(), source);
    wasm.dispose();
    // Its memory only grows.
    if (wasm.memory.buffer.byteLength > MAX_MEMORY_BYTES) instance = undefined;
    return result;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    instance = undefined;
    return { outcome: "overflow" };
  }
}

function resultOf(wasm: Exports, status: number, source: string): GofmtResult {
  if (status === 0) return { outcome: "unchanged" };
  if (status !== 1) return { outcome: "invalid" };
  const text = Buffer.from(wasm.memory.buffer, wasm.output_ptr(), wasm.output_len()).toString();
  return text === source ? { outcome: "unchanged" } : { outcome: "changed", text };
}
