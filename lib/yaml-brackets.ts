import { CST, Lexer } from "yaml";

const MOST_REPAIRS = 50;

/** Each token with its offset and the depth of brackets after it. */
function* tokensIn(source: string): Generator<{ type: string | null; offset: number; depth: number }> {
  let [offset, depth, isScalar] = [0, 0, false];
  for (const token of new Lexer().lex(source)) {
    // The lexer announces a plain scalar with a marker, and the text after it may look like anything.
    const type: string | null = isScalar ? null : CST.tokenType(token);
    isScalar = type === "scalar";
    if (type === "flow-seq-start" || type === "flow-map-start") depth++;
    if (type === "flow-seq-end" || type === "flow-map-end") depth--;
    yield { type, offset, depth };
    if (!isScalar && type !== "doc-mode" && type !== "flow-error-end") offset += token.length;
  }
}

/** The start and end of the first list or map in brackets that has a line which is indented too little. */
function findShallowBrackets(source: string): [start: number, end: number] | undefined {
  let start = 0;
  let wasInside = false;
  for (const { type, offset, depth } of tokensIn(source)) {
    if (depth > 0 && !wasInside) start = offset;
    wasInside = depth > 0;
    if (type !== "flow-error-end") continue;
    // Read as a document of their own, the brackets need no indentation.
    for (const inner of tokensIn(source.slice(start))) {
      if (inner.depth === 0 && inner.offset > 0) return [start, start + inner.offset];
    }
    break;
  }
  return undefined;
}

/**
 * Go's YAML parser ignores indentation between brackets, and real configs rely on that. This indents
 * such lines as the YAML standard requires. Line numbers stay the same.
 */
export function indentBrackets(source: string): string {
  for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
    const found = findShallowBrackets(source);
    if (!found) break;
    const [start, end] = found;
    const column = Math.min(start - source.lastIndexOf("\n", start), 100);
    const indented = source.slice(start, end).replaceAll("\n", `\n${" ".repeat(column)}`);
    source = source.slice(0, start) + indented + source.slice(end);
  }
  return source;
}
