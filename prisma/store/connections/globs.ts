/** The globs that choose which of an organisation's repositories a connection tracks. */
import { FieldError } from "@/lib/errors";
import { ownerOf } from "@/lib/forge/forge";
import { globMatcher, type TextTest } from "@/lib/patterns";
import type { Connection } from "@/prisma/generated/sqlite/client";

const LONGEST_GLOBS = 4_000;

/** No path holds a space or a comma, so outside braces either one separates two globs. */
export function parseGlobs(
  field: "include" | "exclude",
  texts: readonly string[] | undefined,
): string | undefined {
  if (!texts) return undefined;
  const text = texts.join(" ").toLowerCase();
  if (text.length > LONGEST_GLOBS)
    throw new FieldError(field, `The globs to ${field} are over ${LONGEST_GLOBS} characters long.`);
  const globs = (text.match(/(?:\{[^{}]*\}|[^\s,])+/g) ?? []).map((glob) =>
    glob.replace(/\s/g, "").replace(/^\/+/, "").replace(/\/$/, "/**"),
  );
  const bad = globs.find((glob) => /^!|:\/\//.test(glob));
  if (bad)
    throw new FieldError(
      field,
      `"${bad}" is not a glob of paths within the organisation, such as shop-* or team/**.`,
    );
  globMatcher(globs)("");
  return JSON.stringify(globs);
}

/** Tests a path on the forge, such as acme/shop. */
export function wantedPaths(connection: Connection): TextTest {
  const include = JSON.parse(connection.include) as string[];
  const isIncluded = globMatcher(include.length > 0 ? include : ["**"]);
  const isExcluded = globMatcher(JSON.parse(connection.exclude) as string[]);
  const depth = ownerOf(connection).split("/").length;
  return (path) => {
    const within = path.toLowerCase().split("/").slice(depth).join("/");
    return isIncluded(within) && !isExcluded(within);
  };
}
