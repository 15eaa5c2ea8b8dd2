export type Dialect = "github" | "gitlab";

const LONGEST_PATTERN = 1000;
const GLOB_SYNTAX = /[\\()[\]{}!+@|^$"*?]/;
const BELOW = "/**/*";

/** Why a CODEOWNERS pattern cannot be used, if it cannot. */
export function patternProblem(pattern: string, dialect: Dialect): string | undefined {
  const syntax = pattern.replace(/\\./g, "x");
  if (pattern.length > LONGEST_PATTERN) return `the pattern is over ${LONGEST_PATTERN} characters long`;
  if (syntax === "!") return "a path must follow the !";
  if (syntax.includes("***")) return "a pattern cannot hold ***";
  if (syntax.startsWith("@") && !syntax.endsWith("/")) return "the line must start with a path, not an owner";
  if (syntax.split("[").length !== syntax.split("]").length) return "a [ or ] has no partner";
  if (dialect === "gitlab") return undefined;
  if (syntax.startsWith("!")) return "GitHub does not support ! before a pattern";
  if (syntax.includes("[")) return "GitHub does not support [ ] in a pattern";
  return undefined;
}

/** Escapes what a glob would read as syntax but CODEOWNERS reads as itself. */
function toGlob(pattern: string): string {
  if (!GLOB_SYNTAX.test(pattern)) return pattern;
  return pattern.replace(
    /\\(.)|(\[[^\][]+\]|\[\[:\w+:\]\]|[*?])|(.)/g,
    (_, escaped, wildcard, plain): string => {
      const character = (escaped ?? plain) as string;
      return wildcard ?? (GLOB_SYNTAX.test(character) ? `\\${character}` : character);
    },
  );
}

/** Globs for the paths that a CODEOWNERS pattern covers. */
export function codeownersGlobs(pattern: string, dialect: Dialect): string[] {
  const body = pattern.replace(/^\/+|(?<!\/)\/+$/g, "");
  if (body === "") return ["**"];
  // GitHub, like gitignore, also anchors a pattern that has a slash in its middle.
  const isAnchored = pattern.startsWith("/") || (dialect === "github" && body.includes("/"));
  const glob = (isAnchored ? "" : "**/") + toGlob(body);
  const isOneLevel = pattern.endsWith("/*");
  return pattern.endsWith("/") ? [glob + BELOW] : isOneLevel ? [glob] : [glob, glob + BELOW];
}
