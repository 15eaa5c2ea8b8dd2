import { globIndex, TooManyGlobs } from "@/lib/patterns";
import { PolicyFault } from "@/rules/policy/problems";
import type { Rule } from "@/rules/rule";

export type PathKind = "go" | "project" | undefined;

const FOREIGN_FOLDER = /(?:^|\/)(?:vendor|testdata|Godeps)\//;
// The go tool ignores files and folders whose name starts with "." or "_".
const HIDDEN = /(?:^|\/)[._]/;

export function dirOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function isGoMod(path: string): boolean {
  return path === "go.mod" || path.endsWith("/go.mod");
}

/** An index of a policy's globs. If they are too many, a repository falls back to its last good policy. */
export function policyGlobs<Value>(owners: [Value, readonly string[]][]): (path: string) => Value[] {
  const find = globIndex(owners);
  return (path) => {
    try {
      return find(path);
    } catch (error) {
      throw error instanceof TooManyGlobs
        ? new PolicyFault(`The policy is at fault. ${error.message}`)
        : error;
    }
  };
}

/** Returns a function that sorts paths into Go files in scope, other files that rules read, and neither. */
export function pathClassifier(
  exclude: readonly string[],
  rules: readonly Rule[],
): (path: string) => PathKind {
  const excludes = policyGlobs([[true, exclude]]);
  const readers = rules.filter((rule) => rule.reads);
  return (path) => {
    if (FOREIGN_FOLDER.test(path)) return undefined;
    const isGo = path.endsWith(".go");
    const isWanted = isGo || isGoMod(path) ? !HIDDEN.test(path) : readers.some((rule) => rule.reads?.(path));
    if (!isWanted || excludes(path).length > 0) return undefined;
    return isGo ? "go" : "project";
  };
}
