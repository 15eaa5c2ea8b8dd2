import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { objectsIn, run } from "@/test/proof/programs";
import { type Snapshot, linesOf } from "@/test/proof/snapshot";

/** The packages of one module that compile here, for the peers that need types. */
export interface Buildable {
  root: string;
  dir: string;
  packages: string[];
  files: string[];
}

interface Listed {
  ImportPath: string;
  Dir: string;
  ForTest?: string;
  Export?: string;
  GoFiles?: string[];
  TestGoFiles?: string[];
  XTestGoFiles?: string[];
}

/** Before modules, a project's path shows only in how it imports its own folders. */
function likelyModulePath(snapshot: Snapshot) {
  const sources = snapshot.paths.filter((path) => path.endsWith(".go"));
  const folders = [...new Set(sources.map(dirname))];
  const votes = new Map<string, number>();
  for (const path of sources) {
    for (const [, imported] of linesOf(snapshot, path)
      .join("\n")
      .matchAll(/^(?:import|\t).*"(\w+\.\w+\/\S+)"$/gm)) {
      const folder = folders.find((candidate) => imported.endsWith(`/${candidate}`));
      const prefix = folder && imported.slice(0, -folder.length - 1);
      if (prefix) votes.set(prefix, (votes.get(prefix) ?? 0) + 1);
    }
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "example.com/project";
}

function list(dir: string, flags: string[], pattern: string) {
  const fields = "-json=ImportPath,Dir,ForTest,Export,GoFiles,TestGoFiles,XTestGoFiles";
  return objectsIn<Listed>(run("go", ["list", "-e", fields, ...flags, pattern], { cwd: dir }));
}

const testsOf = (pkg: Listed) => [...(pkg.TestGoFiles ?? []), ...(pkg.XTestGoFiles ?? [])];

function buildableOf(root: string, dir: string, packages: Listed[]): Buildable {
  const files = packages.flatMap((pkg) =>
    [...(pkg.GoFiles ?? []), ...testsOf(pkg)].map((file) => join(pkg.Dir, file)).filter(existsSync),
  );
  return {
    root,
    dir,
    packages: packages.map((pkg) => `./${relative(dir, pkg.Dir)}`),
    files: files.map((file) => relative(root, file)),
  };
}

/** Cuts a module's requirements, and then the tests that no longer compile. */
function withoutDependencies(root: string, dir: string): Buildable {
  const text = readFileSync(join(dir, "go.mod"), "utf8");
  writeFileSync(join(dir, "go.mod"), text.match(/^(?:module .*|go \d+\.\d+)/gm)!.join("\n") + "\n");
  rmSync(join(dir, "vendor"), { recursive: true, force: true });
  const listed = list(dir, ["-export", "-test"], "./...");
  const compiled = new Set(listed.filter((pkg) => pkg.Export).map((pkg) => pkg.ImportPath));
  const packages = listed.filter((pkg) => pkg.Export && !pkg.ForTest && !pkg.ImportPath.endsWith(".test"));
  for (const pkg of packages) {
    if (!compiled.has(`${pkg.ImportPath}.test`)) for (const file of testsOf(pkg)) rmSync(join(pkg.Dir, file));
  }
  return buildableOf(root, dir, packages);
}

/** `scratch` is an empty folder for a copy that may be changed. */
export function buildableParts(snapshot: Snapshot, scratch: string): Buildable[] {
  if (snapshot.isStandardLibrary) {
    const packages = list(snapshot.dir, [], "std").filter((pkg) => !pkg.ImportPath.startsWith("vendor/"));
    return [buildableOf(snapshot.dir, snapshot.dir, packages)];
  }
  cpSync(snapshot.dir, scratch, { recursive: true });
  const manifests = snapshot.paths.filter(
    (path) => /(?:^|\/)go\.mod$/.test(path) && !/vendor\/|testdata\//.test(path),
  );
  if (!manifests.includes("go.mod")) {
    writeFileSync(join(scratch, "go.mod"), `module ${likelyModulePath(snapshot)}\ngo 1.21\n`);
    manifests.push("go.mod");
  }
  return manifests
    .map((manifest) => withoutDependencies(scratch, join(scratch, dirname(manifest))))
    .filter(({ packages }) => packages.length > 0);
}
