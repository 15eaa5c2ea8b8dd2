const LONGEST_GLOB = 1000;

export function globMistake(glob: string): string | undefined {
  if (glob.startsWith("!")) return "A glob cannot be negated; list the paths that it should match.";
  if (glob.includes("\\")) return "Separate the folders of a glob with /, on every system.";
  if (glob.split("/").includes("..")) return "A glob cannot leave the repository with `..`.";
  return glob.length > LONGEST_GLOB ? "A glob may have at most 1,000 characters." : undefined;
}

/**
 * Turns a glob as people write it in .gitignore into globs over whole file paths:
 * one with no inner slash matches at any depth, and a folder stands for everything in it.
 */
export function filePatterns(glob: string): string[] {
  const isAnchored = /\/./.test(glob);
  // Left bare, these would group alternatives.
  const path = glob.replace(/^\.?\/+|(?<!\/)\/+$/g, "").replace(/[()|]/g, "\\$&");
  if (path === "" || path === "." || path === "**") return ["**"];
  const pattern = isAnchored ? path : `**/${path}`;
  if (glob.endsWith("/")) return [`${pattern}/**`];
  return /(\/\*\*?|\.go)$/.test(pattern) ? [pattern] : [pattern, `${pattern}/**`];
}
