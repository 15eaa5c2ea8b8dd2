import { execFileSync } from "node:child_process";
import { importCommand } from "@/test/support/fast-import";

/** What a release's stored database is made from. Only add to its end: earlier releases have the first few. */
const VERSIONS = [
  {
    "a.go": "// Package a is a sample.\npackage a\n\n// Run runs.\nfunc Run() {}\n",
    CODEOWNERS: "/b/ @acme/tools\n",
  },
  { "b/b.go": "package b\n\nfunc Bad_Name() {}\n\nfunc Other_Name() {}\n" },
  { "b/b.go": "package b\n\n// GoodName is good.\nfunc GoodName() {}\n\nfunc Other_Name() {}\n" },
  {
    ".golangci.yml": 'version: "2"\n',
    "c/c.go": "package c\n\nvar recieved int //nolint:misspell // as the server spells it\n",
  },
  { ".golangci.yml": 'version: "2"\nlinters: { disable: [errcheck] }\n' },
];

/** Makes a bare repository from one set of edits a commit. Unlike `createGitRepo`, it is fast and needs no vitest. */
export function importHistory(folder: string, versions: Record<string, string | null>[] = VERSIONS) {
  const stream = versions.map((edits, n) =>
    importCommand({ branch: "main", edits, message: `Commit ${n}`, seconds: 1_600_000_000 + n * 40_000 }),
  );
  execFileSync("git", ["init", "--quiet", "--bare", "--initial-branch=main", folder]);
  execFileSync("git", ["-C", folder, "fast-import", "--quiet"], { input: stream.join("") });
  return folder;
}
