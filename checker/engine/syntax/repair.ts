/**
 * Rewrites of valid Go that tree-sitter-go 0.25 misreads. The rewritten text is only parsed:
 * nodes still give the text as written.
 */
export interface Repair {
  text: string;
  /** Offsets in `text` of added characters. */
  insertions: number[];
  /** The same with generic methods turned into functions, to read their type parameters. */
  asFunctions: string | undefined;
  /** The original without the type parameters of methods, which gofmt refuses. */
  forGofmt: string;
}

export const STRINGS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g;

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

function overwrite(text: string, offset: number, part: string): string {
  return text.slice(0, offset) + part + text.slice(offset + part.length);
}

/** The offset of the bracket that closes the one before `from`, or of an earlier `stop` at its level. */
function closing(code: string, from: number, stop = ""): number {
  let depth = 0;
  for (let offset = from; offset < code.length; offset++) {
    const character = code[offset]!;
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) ? depth-- === 0 : depth === 0 && character === stop) return offset;
  }
  return code.length;
}

export function repair(source: string, parses: (text: string) => boolean): Repair {
  const code = source.replace(STRINGS_AND_COMMENTS, (match) =>
    match[0] === "/" ? blank(match) : `"${blank(match.slice(2))}"`,
  );
  let text = source;

  // The grammar wants a type after `new(` and `make(`; under another name it takes an expression.
  for (const match of code.matchAll(/(?<![\p{L}\d_.])(?:new|make)\s*\(/gu)) {
    const from = match.index + match[0].length;
    const argument = source.slice(from, closing(code, from, ",")).trim();
    if (!parses(`var _ ${argument}\n`)) text = overwrite(text, match.index, "_");
  }

  let asFunctions: string | undefined;
  let forGofmt = source;
  for (const match of code.matchAll(/^[ \t]*func\s*(\([^()]*\))\s*[\p{L}\d_]+\s*\[/gmu)) {
    const open = match.index + match[0].length - 1;
    const typeParameters = blank(source.slice(open, closing(code, open + 1) + 1));
    asFunctions = overwrite(asFunctions ?? text, code.indexOf("(", match.index), blank(match[1]!));
    text = overwrite(text, open, typeParameters);
    forGofmt = overwrite(forGofmt, open, typeParameters);
  }

  // The grammar wants a terminator after the last spec of a group, even before `)`.
  const ends = [...code.matchAll(/(?<![\p{L}\d_])(?:const|var)\s*\(/gu)]
    .map((match) => closing(code, match.index + match[0].length))
    .filter(
      (end) => !/[(;\n][ \t]*$/.test(code.slice(code.lastIndexOf("\n", end) + 1, end).replace(/^/, "\n")),
    )
    .sort((a, b) => a - b);
  const terminate = (each: string): string =>
    ends.reduceRight((all, end) => `${all.slice(0, end)};${all.slice(end)}`, each);
  return {
    text: terminate(text),
    insertions: ends.map((end, index) => end + index),
    asFunctions: asFunctions && terminate(asFunctions),
    forGofmt,
  };
}
