/** The path to return to after signing in, which must not lead to another site. */
export function returnPath(wanted: unknown): string {
  return typeof wanted === "string" && /^\/(?![/\\])[!-~]*$/.test(wanted) ? wanted : "/";
}
