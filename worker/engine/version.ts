import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

declare const __ENGINE_VERSION__: string | undefined;

const PARSERS = ["web-tree-sitter", "tree-sitter-go", "@wasm-fmt/gofmt"];

/** A digest of all code that results depend on. The build bakes it in. */
export function hashEngineSources(): string {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const hash = createHash("sha256");
  for (const folder of ["rules", "worker/engine"]) {
    const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
    for (const name of names.filter((each) => each.endsWith(".ts")).sort()) {
      hash.update(readFileSync(join(root, folder, name)));
    }
  }
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Record<
    string,
    Record<string, string>
  >;
  const versions = { ...manifest.dependencies, ...manifest.devDependencies };
  return hash
    .update(PARSERS.map((name) => versions[name]).join())
    .digest("hex")
    .slice(0, 16);
}

/** Whether this code runs from the bundle rather than from its sources. */
export const isBundled = typeof __ENGINE_VERSION__ === "string";

let hashed: string | undefined;

export function engineVersion(): string {
  return typeof __ENGINE_VERSION__ === "string" ? __ENGINE_VERSION__ : (hashed ??= hashEngineSources());
}
