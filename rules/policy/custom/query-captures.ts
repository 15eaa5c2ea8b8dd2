const TOKEN = /;[^\n]*|"(?:\\.|[^"\\])*"|@[\w.-]+|\S/g;

/** A match says where it is only through a capture, so each pattern that has none gets `@site`. */
export function withSiteCaptures(query: string): string {
  const patterns: { end: number; hasCapture: boolean }[] = [];
  let depth = 0;
  for (const { 0: token, index } of query.matchAll(TOKEN)) {
    if (token.startsWith(";")) continue;
    // A predicate may trail its pattern: `(comment) @c (#match? @c "x")`.
    const opensPattern = /^[(["]/.test(token) && !/^\(\s*#/.test(query.slice(index));
    if (depth === 0 && opensPattern) patterns.push({ end: index, hasCapture: false });
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    const current = patterns.at(-1);
    if (!current) continue;
    current.end = index + token.length;
    current.hasCapture ||= token.startsWith("@");
  }
  if (depth !== 0) return query;
  return patterns
    .filter(({ hasCapture }) => !hasCapture)
    .reduceRight((text, { end }) => `${text.slice(0, end)} @site${text.slice(end)}`, query);
}
