const DIRECTIVE = /%[-+# 0]*(\[[^\]]*\])?(\*|\d*)(?:\.(\[[^\]]*\])?(\*|\d*))?(\[[^\]]*\])?([^]?)/gu;
const VERBS = "%bcdeEfFgGoOpqstTUvwxX";

/** What a `fmt` format asks of its arguments. */
export interface FormatNeeds {
  /** The highest argument that it reads, counting from 1. */
  count: number;
  /** With `%[1]d`, fmt does not mind arguments left over. */
  isIndexed: boolean;
  wraps: boolean;
  /** Advice, if no arguments could make it right. */
  fault?: string;
  /** The fault is a letter that `fmt` does not know, though a `fmt.Formatter` may. */
  hasOwnVerb?: boolean;
}

export function needsOf(format: string): FormatNeeds {
  const needs: FormatNeeds = { count: 0, isIndexed: false, wraps: false };
  let read = 0;
  if (!format.includes("%")) return needs;
  for (const match of format.matchAll(DIRECTIVE)) {
    const [directive, widthIndex, width, precisionIndex, precision, verbIndex, verb] = match;
    if (!verb || !VERBS.includes(verb)) {
      const fault = `${JSON.stringify(directive)} is no verb: correct it, or write %% for a percent sign`;
      return { ...needs, fault, hasOwnVerb: /^%\S*\p{L}$/u.test(directive) };
    }
    const steps = [
      [widthIndex, width === "*"],
      [precisionIndex, precision === "*"],
      [verbIndex, verb !== "%"],
    ] as const;
    for (const [index, readsArgument] of steps) {
      if (index !== undefined) {
        if (!/^\[0*[1-9]\d*\]$/.test(index)) {
          return { ...needs, fault: `${JSON.stringify(directive)} has a bad index: arguments count from 1` };
        }
        needs.isIndexed = true;
        read = Number(index.slice(1, -1)) - 1;
      }
      if (readsArgument) needs.count = Math.max(needs.count, ++read);
    }
    needs.wraps ||= verb === "w";
  }
  return needs;
}
