import path from "node:path";
import { importHistory } from "@/test/prisma/sample-history";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";

export const GOOD_GO = "// Package a is a sample.\npackage a\n\n// Run runs.\nfunc Run() {}\n";
export const BAD_GO = "package a\n\nfunc Bad_Name() {}\n";

/** Three commits, in which a finding comes and goes. */
export function shortHistory(name = "sample") {
  const repo = createGitRepo(name);
  repo.commit({ "a.go": GOOD_GO });
  repo.commit({ "b.go": BAD_GO });
  repo.commit({
    "b.go": "package a\n\n// GoodName is good.\nfunc GoodName() {}\n",
    "c.go": BAD_GO.replace("Bad", "Worse"),
  });
  return repo;
}

function goFile(folder: string, version: number) {
  const functions = Array.from({ length: 5 }, (_, i) => {
    const name = `Step${i}${(version + i) % 13 === 0 ? "_" : ""}Run`;
    const doc = (version + i) % 5 === 0 ? "" : `// ${name} is a step.\n`;
    return `${doc}func ${name}(n int) int {\n\tif n > ${version} {\n\t\treturn n\n\t}\n\treturn ${i}\n}\n`;
  });
  return [`package ${folder}\n`, ...functions].join("\n");
}

/** A history that takes long enough to score that it can be interrupted. It goes another way from `fork`. */
export function longHistory(commits = 600, fork = commits) {
  const versions = Array.from({ length: commits }, (_, n) => {
    const folder = `part${n % 7}`;
    return { [`${folder}/code.go`]: n % 50 === 49 ? null : goFile(folder, n < fork ? n : n + 1) };
  });
  return { dir: importHistory(path.join(temporaryFolder(), "long"), versions) };
}
