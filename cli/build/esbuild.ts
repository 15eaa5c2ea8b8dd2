import { readFile, rename, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

/** Packages that load native code or their own files by path, or that Next must share. */
const EXTERNAL = [
  "next",
  "@prisma/client/runtime/query_compiler_*",
  "better-sqlite3",
  "pg-native",
  "mjml",
  "nodemailer",
];

/** These are copied beside the bundle, so that users never compile tree-sitter-go's native binding. */
const WASM_FILES = {
  "web-tree-sitter": "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-go": "tree-sitter-go/tree-sitter-go.wasm",
  "@wasm-fmt/gofmt": "@wasm-fmt/gofmt/wasm",
};
export const WASM_PACKAGES = Object.keys(WASM_FILES);

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_SHIM = `import { createRequire as createBundleRequire } from "node:module";
const require = createBundleRequire(import.meta.url);`;

export interface Bundle {
  /** By name. They go in one flat folder, where they find each other. */
  files: Map<string, Uint8Array>;
  /** Every source file that was read, from the top of the project. */
  sources: string[];
}

/** `versions` is the result of `hashEngineSources`. */
export async function bundle(entryPoints: Record<string, string>, versions: object): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    entryPoints,
    outdir: "dist",
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: EXTERNAL,
    banner: { js: REQUIRE_SHIM },
    define: { __ENGINE_VERSION__: JSON.stringify(versions) },
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  const files = new Map(outputFiles.map((file) => [path.basename(file.path), file.contents]));
  for (const name of Object.values(WASM_FILES)) {
    const file = createRequire(import.meta.url).resolve(name);
    files.set(path.basename(file), await readFile(file));
  }
  return { files, sources: Object.keys(metafile.inputs).filter((file) => !file.startsWith("<define:")) };
}

/** Writes through a rename, so that a process starting meanwhile never reads half a file. */
export async function writeBundle({ files }: Bundle, folder: string): Promise<void> {
  for (const [name, contents] of files) {
    const file = path.join(folder, name);
    const temporary = `${file}.${process.pid}`;
    await writeFile(temporary, contents, { mode: name === "main.js" ? 0o755 : 0o644 });
    await rename(temporary, file);
  }
}
