import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isBundled } from "@/checker/engine/bundled";

/** The exports of @wasm-fmt/gofmt's module. Its own wrapper has one instance, which is unusable after a crash. */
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
  /** On many syntax errors, or when its fixed stack runs out at about a hundred nested expressions. */
  | { outcome: "crashed" };

const STAND_IN_HEADER = "package p\n\n";

// The module never frees memory. Rewinding it to its start keeps it small, and in the CPU's cache.
const HEAP_PAGES = 128;
const REWIND_AT_BYTES = 1024 * 1024;

interface Instance {
  wasm: Exports;
  /** The used part of its memory as it was at the start, and the size of the whole. */
  start: Uint8Array;
  size: number;
}

let compiled: WebAssembly.Module | undefined;
let instance: Instance | undefined;

function instantiate(): Instance {
  compiled ??= new WebAssembly.Module(
    readFileSync(
      isBundled
        ? new URL("gofmt.wasm", import.meta.url)
        : createRequire(import.meta.url).resolve("@wasm-fmt/gofmt/wasm"),
    ),
  );
  const wasm = new WebAssembly.Instance(compiled).exports as unknown as Exports;
  wasm.memory.grow(HEAP_PAGES);
  wasm._initialize();
  const used = usedBytes(wasm);
  return {
    wasm,
    start: new Uint8Array(wasm.memory.buffer, 0, used).slice(),
    size: wasm.memory.buffer.byteLength,
  };
}

function usedBytes(wasm: Exports): number {
  const top = wasm.alloc(1);
  wasm.dispose();
  return top + 16;
}

/** gofmt on one chunk. Chunks end at blank lines, which no alignment crosses. */
export function gofmtChunk(text: string, isFirst: boolean): GofmtResult {
  if (isFirst) return gofmt(text);
  const result = gofmt(STAND_IN_HEADER + text);
  return result.outcome === "changed"
    ? { ...result, text: result.text.slice(STAND_IN_HEADER.length) }
    : result;
}

export function gofmt(source: string): GofmtResult {
  const { wasm, start, size } = (instance ??= instantiate());
  try {
    const length = Buffer.byteLength(source);
    const input = wasm.alloc(length);
    Buffer.from(wasm.memory.buffer, input, length).write(source);
    const result = resultOf(wasm, wasm.format(), source);
    const used = usedBytes(wasm);
    if (wasm.memory.buffer.byteLength > size) instance = undefined;
    else if (used > REWIND_AT_BYTES)
      new Uint8Array(wasm.memory.buffer).fill(0, start.length, used).set(start);
    return result;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    instance = undefined;
    return { outcome: "crashed" };
  }
}

function resultOf(wasm: Exports, status: number, source: string): GofmtResult {
  if (status === 0) return { outcome: "unchanged" };
  if (status !== 1) return { outcome: "invalid" };
  const text = Buffer.from(wasm.memory.buffer, wasm.output_ptr(), wasm.output_len()).toString();
  return text === source ? { outcome: "unchanged" } : { outcome: "changed", text };
}
