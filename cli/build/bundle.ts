import { copyFile, mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { build, type OutputFile } from "esbuild";
import { hashEngineSources } from "@/checker/engine/version";

const OUTPUT = "dist";

const PROGRAMS = {
  main: "cli/main.ts",
  "preview-process": "worker/preview/process.ts",
  "worker-thread": "worker/schedule/thread.ts",
};

/** Packages that load native code, wasm or their own files by path, or that Next must share. */
const EXTERNAL = [
  "next",
  "@prisma/client/runtime/query_compiler_*",
  "better-sqlite3",
  "pg-native",
  "web-tree-sitter",
  "@wasm-fmt/gofmt",
  "mjml",
  "nodemailer",
  "write-file-atomic",
];

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_SHIM = `import { createRequire as createBundleRequire } from "node:module";
const require = createBundleRequire(import.meta.url);`;

/** Writes through a rename, so that a process starting meanwhile never reads half a file. */
async function replaceFile(file: string, contents: Uint8Array): Promise<void> {
  const temporary = `${file}.${process.pid}`;
  await writeFile(temporary, contents, { mode: path.basename(file) === "main.js" ? 0o755 : 0o644 });
  await rename(temporary, file);
}

async function bundle(entryPoints: Record<string, string>, versions: string): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    entryPoints,
    outdir: OUTPUT,
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: EXTERNAL,
    banner: { js: REQUIRE_SHIM },
    define: { __ENGINE_VERSION__: versions },
    write: false,
    logLevel: "warning",
  });
  return outputFiles;
}

/** Bundles the CLI and its threads into one flat folder: they find each other by file name. */
async function bundleCli(): Promise<void> {
  const versions = JSON.stringify(hashEngineSources());
  const outputFiles = await bundle(PROGRAMS, versions);
  await mkdir(OUTPUT, { recursive: true });
  const current = new Set(outputFiles.map((file) => path.basename(file.path)));
  const outdated = (await readdir(OUTPUT)).filter((name) => name.endsWith(".js") && !current.has(name));
  await Promise.all(outputFiles.map((file) => replaceFile(file.path, file.contents)));
  await Promise.all(outdated.map((name) => rm(path.join(OUTPUT, name))));
  // Only the grammar ships, so that users never compile tree-sitter-go's native binding.
  const grammar = createRequire(import.meta.url).resolve("tree-sitter-go/tree-sitter-go.wasm");
  await copyFile(grammar, path.join(OUTPUT, "tree-sitter-go.wasm"));
}

await bundleCli();
