/** More than this can make matching one long path take minutes. */
const MOST_WILDCARDS = 6;

export function globMistake(glob: string): string | undefined {
  if (glob.startsWith("!")) return "A glob cannot be negated; list the paths that it should match.";
  if (glob.includes("\\")) return "Separate the folders of a glob with /, on every system.";
  if (glob.split("/").includes("..")) return "A glob cannot leave the repository with `..`.";
  if (glob.length > 1000 || (glob.match(/\*+/g)?.length ?? 0) > MOST_WILDCARDS) {
    return `A glob may have at most ${MOST_WILDCARDS} wildcards and 1,000 characters.`;
  }
  return undefined;
}

/**
 * Turns a glob as people write it in .gitignore into picomatch patterns over whole file paths:
 * one with no inner slash matches at any depth, and a folder stands for everything in it.
 */
export function filePatterns(glob: string): string[] {
  const isAnchored = /\/./.test(glob);
  // To picomatch, these would be pieces of a regular expression.
  const path = glob.replace(/^\.?\/+|\/+$/g, "").replace(/[()|]/g, "\\$&");
  if (path === "" || path === "." || path === "**") return ["**"];
  const pattern = isAnchored ? path : `**/${path}`;
  if (glob.endsWith("/")) return [`${pattern}/**`];
  return /(\/\*\*?|\.go)$/.test(pattern) ? [pattern] : [pattern, `${pattern}/**`];
}
