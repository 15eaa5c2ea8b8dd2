import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Finding } from "@/test/proof/findings";
import type { Linter } from "@/test/proof/peers/linters";
import { objectsIn, run } from "@/test/proof/programs";
import type { Snapshot } from "@/test/proof/snapshot";

export const CONFIG = join(import.meta.dirname, "config.yml");

/** Code such as runc's does not compile without cgo. Its C is compiled, and nothing is run. */
function settingsFor({ paths, isStandardLibrary }: Snapshot): Record<string, string> {
  const hasC = !isStandardLibrary && paths.some((path) => path.endsWith(".c") && !path.startsWith("vendor/"));
  return hasC ? { CGO_ENABLED: "1", CC: process.env.CC ?? "cc" } : {};
}

type Listed = { Dir: string } & Partial<Record<"GoFiles" | "TestGoFiles" | "XTestGoFiles", string[]>>;

/** The packages of the root module, with their files for this platform. Those that use cgo are left out. */
function packagesOf({ dir, paths, isStandardLibrary }: Snapshot, env: Record<string, string>) {
  const fields = "-json=Dir,GoFiles,TestGoFiles,XTestGoFiles";
  const wanted = new Set(paths);
  const listed = run("go", ["list", "-e", fields, isStandardLibrary ? "std" : "./..."], { cwd: dir, env });
  return objectsIn<Listed>(listed)
    .map(({ Dir, GoFiles = [], TestGoFiles = [], XTestGoFiles = [] }) => ({
      pattern: `./${relative(dir, Dir)}`,
      files: [...GoFiles, ...TestGoFiles, ...XTestGoFiles].map((file) => relative(dir, join(Dir, file))),
    }))
    .filter(({ files }) => files.some((file) => wanted.has(file)));
}

/** golangci-lint on code that needs no download, under the one config. A finding's `check` is its linter. */
export const wholeConfig: Linter = {
  version: ["golangci-lint", "version"],
  settings: readFileSync(CONFIG, "utf8"),
  run(snapshot, scratch) {
    const { dir } = snapshot;
    const env = settingsFor(snapshot);
    const packages = packagesOf(snapshot, env);
    const report = join(scratch, "issues.json");
    const flags = [`--config=${CONFIG}`, `--output.json.path=${report}`, "--issues-exit-code=0"];
    const patterns = packages.map(({ pattern }) => pattern);
    run("golangci-lint", ["run", ...flags, "--allow-parallel-runners", ...patterns], { cwd: dir, env });
    const findings = (JSON.parse(readFileSync(report, "utf8")).Issues ?? []).map(
      ({ FromLinter, Text, Pos }): Finding => {
        // It hides every other issue once there is one of these.
        if (FromLinter === "typecheck") throw new Error(`golangci-lint: ${Pos.Filename}: ${Text}`);
        const path = relative(dir, resolve(dir, Pos.Filename));
        return { check: FromLinter, path, line: Pos.Line, column: Pos.Column, message: Text };
      },
    );
    return { findings, files: packages.flatMap(({ files }) => files) };
  },
};
