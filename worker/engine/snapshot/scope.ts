import picomatch from "picomatch";
import type { Rule } from "../../../rules/rule";

export type PathKind = "go" | "project" | undefined;

const FOREIGN_FOLDER = /(?:^|\/)(?:vendor|testdata|Godeps)\//;
// The go tool also ignores files whose own name starts so.
const HIDDEN = /(?:^|\/)[._]/;

export function dirOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function isGoMod(path: string): boolean {
  return path === "go.mod" || path.endsWith("/go.mod");
}

export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  return picomatch([...globs], { dot: true });
}

/** Tells Go files in scope, and the other files that rules read, from the rest. */
export function pathClassifier(
  exclude: readonly string[],
  rules: readonly Rule[],
): (path: string) => PathKind {
  const isExcluded = globMatcher(exclude);
  const readers = rules.filter((rule) => rule.reads);
  return (path) => {
    if (FOREIGN_FOLDER.test(path)) return undefined;
    const isGo = path.endsWith(".go");
    const isWanted = isGo || isGoMod(path) ? !HIDDEN.test(path) : readers.some((rule) => rule.reads?.(path));
    if (!isWanted || isExcluded(path)) return undefined;
    return isGo ? "go" : "project";
  };
}
