/** Digests of the code, which tell what a new release must score again. The build bakes them in. */
import type * as Esbuild from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export interface CodeVersions {
  /** Of the engine and the recorder, on which every count depends. */
  engine: string;
  /** Of each built-in rule and the helpers that it uses, by "pack/id". */
  rules: Record<string, string>;
}

declare const __ENGINE_VERSION__: (CodeVersions & { release: string }) | undefined;

const ENGINE_ENTRIES = ["worker/sync/scoring/backfill.ts"];
const LIBRARIES = ["web-tree-sitter", "tree-sitter-go", "@wasm-fmt/gofmt", "re2js"];

/** The parts of a rule that change no result, such as its docs, in the form that esbuild prints them. */
const PROSE = [
  /^ {2}docs: \{\n[^]*?^ {2}\},?$/gm,
  /^ {2}severity: "\w+",$/gm,
  /\blacks: "(?:[^"\\]|\\.)*",?/g,
  /\.describe\(\s*"(?:[^"\\]|\\.)*"\s*\)/g,
];

const projectRoot = (): string => fileURLToPath(new URL("../..", import.meta.url));

const digest = (parts: string[]): string =>
  createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 16);

function sourcesIn(root: string, folder: string): string[] {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
  return names.flatMap((name) => (name.endsWith(".ts") ? join(root, folder, name) : [])).sort();
}

function libraryVersions(root: string): string[] {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Record<
    string,
    Record<string, string>
  >;
  const versions = { ...manifest.dependencies, ...manifest.devDependencies };
  return LIBRARIES.map((name) => versions[name]!);
}

function hashRelease(root: string): string {
  const sources = ["lib", "rules", "checker", "worker", "prisma/store"].flatMap((folder) =>
    sourcesIn(root, folder),
  );
  return digest([...sources.map((file) => readFileSync(file, "utf8")), ...libraryVersions(root)]);
}

/** Only code that runs counts: no comment, type or prose, and no helper that is not used. */
export function hashCode(root: string): CodeVersions {
  // Only a checkout has esbuild, so a bundle must not import it.
  const { buildSync, transformSync } = createRequire(import.meta.url)("esbuild") as typeof Esbuild;
  const bundle = (entryPoints: string[]): Esbuild.OutputFile[] =>
    buildSync({
      absWorkingDir: root,
      entryPoints,
      outdir: ".",
      outbase: ".",
      write: false,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
      external: ["*/catalogue", "*/sources", "*/generated/layout"],
    }).outputFiles;
  const bare = (code: string): string =>
    transformSync(code, { format: "esm", minifyWhitespace: true, treeShaking: true }).code;
  const ruleFiles = sourcesIn(root, "rules/packs").filter((file) => !file.endsWith("index.ts"));
  const rules = bundle(ruleFiles).map(({ path, text }): [string, string] => {
    const name = `${basename(dirname(path))}/${basename(path, ".js")}`;
    return [name, digest([bare(PROSE.reduce((code, prose) => code.replace(prose, ""), text))])];
  });
  return {
    engine: digest([...bundle(ENGINE_ENTRIES).map(({ text }) => bare(text)), ...libraryVersions(root)]),
    rules: Object.fromEntries(rules),
  };
}

export function hashEngineSources(): typeof __ENGINE_VERSION__ {
  return { ...hashCode(projectRoot()), release: hashRelease(projectRoot()) };
}

const baked = typeof __ENGINE_VERSION__ === "object" ? __ENGINE_VERSION__ : undefined;
let release = baked?.release;
let code: CodeVersions | undefined = baked;

/** Changes with anything that a sync stores, prose included. */
export function engineVersion(): string {
  return (release ??= hashRelease(projectRoot()));
}

export function codeVersions(): CodeVersions {
  return (code ??= hashCode(projectRoot()));
}
