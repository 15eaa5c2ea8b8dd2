import picomatch from "picomatch";

export type Dialect = "github" | "gitlab";
export type PathTest = (path: string) => boolean;

/** Matching backtracks once for each wildcard, so a pattern with many could hold up a sync. */
const MOST_WILDCARDS = 6;
const LONGEST_PATTERN = 1000;
const GLOB_SYNTAX = /[\\()[\]{}!+@|^$"*?]/;
const BELOW = "/**/*";

/** Why a CODEOWNERS pattern cannot be used, if it cannot. */
export function patternProblem(pattern: string, dialect: Dialect): string | undefined {
  const syntax = pattern.replace(/\\./g, "x");
  if (pattern.length > LONGEST_PATTERN) return `the pattern is over ${LONGEST_PATTERN} characters long`;
  if ((syntax.match(/\*+/g)?.length ?? 0) > MOST_WILDCARDS) {
    return `the pattern has more than ${MOST_WILDCARDS} wildcards`;
  }
  if (syntax === "!") return "a path must follow the !";
  if (syntax.includes("***")) return "a pattern cannot hold ***";
  if (syntax.startsWith("@") && !syntax.endsWith("/")) return "the line must start with a path, not an owner";
  if (syntax.split("[").length !== syntax.split("]").length) return "a [ or ] has no partner";
  if (dialect === "gitlab") return undefined;
  if (syntax.startsWith("!")) return "GitHub does not support ! before a pattern";
  if (syntax.includes("[")) return "GitHub does not support [ ] in a pattern";
  return undefined;
}

/** Escapes what picomatch would read as syntax but CODEOWNERS reads as itself. */
function toGlob(pattern: string): string {
  return pattern.replace(/\\(.)|(\[[^\]]+\]|[*?])|(.)/g, (_, escaped, wildcard, plain): string => {
    const character = (escaped ?? plain) as string;
    return wildcard ?? (GLOB_SYNTAX.test(character) ? `\\${character}` : character);
  });
}

/** Text that every matching path holds. Looking for it first spares most paths the pattern. */
function longestLiteral(pattern: string): string {
  const literals = pattern.split(/\\.|\[[^\]]*\]|\/?\*+\/?|\?/);
  return literals.reduce((longest, next) => (next.length > longest.length ? next : longest));
}

/** The paths that a CODEOWNERS pattern covers. */
export function codeownersPattern(pattern: string, dialect: Dialect): PathTest {
  const body = pattern.replace(/^\/+|\/+$/g, "");
  if (body === "") return () => true;
  // GitHub, like gitignore, also anchors a pattern that has a slash in its middle.
  const isAnchored = pattern.startsWith("/") || (dialect === "github" && body.includes("/"));
  const glob = (isAnchored ? "" : "**/") + toGlob(body);
  const isOneLevel = pattern.endsWith("/*");
  const globs = pattern.endsWith("/") ? [glob + BELOW] : isOneLevel ? [glob] : [glob, glob + BELOW];
  const literal = longestLiteral(body);
  let matches: PathTest | undefined;
  return (path) =>
    path.includes(literal) &&
    (matches ??= picomatch(globs, { dot: true, posix: true, windows: false }))(path);
}
