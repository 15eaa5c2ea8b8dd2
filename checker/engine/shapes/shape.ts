import { Blanker } from "./blanker";

/** A line of a shape, with offsets into its `blanked`. A raw string or block comment never breaks it. */
export interface Line {
  start: number;
  /** Its code, without the comments and spaces around it. The two are equal if it has no code. */
  codeStart: number;
  codeEnd: number;
  /** The offset of its newline. */
  end: number;
  /** How many brackets are open after it. */
  depth: number;
  /** If it ends with an opening bracket whose partner starts a later line, the index of that line. Otherwise 0. */
  closer: number;
}

export const hasCode = (line: Line): boolean => line.codeStart < line.codeEnd;
/** The width of a line's indentation. The line must have code. */
export const indentOf = (line: Line): number => line.codeStart - line.start;

/**
 * A chunk with its names, numbers, strings and comments blanked: `log.Print("hi", 42)` is
 * `a.a("a", 1)`. It is still Go, with the same syntax tree, and the same shapes come up again and again.
 * Its arrays are reused for the next chunk.
 */
export interface Shape {
  blanked: Uint8Array;
  length: number;
  lines: Line[];
  /** The start and the end of each comment in turn. */
  comments: number[];
  /** The chunk, and for each blanked character its offset and row there. */
  text: string;
  offsets: Int32Array;
  rows: Int32Array;
}

const enum Char {
  Blank,
  Newline,
  Open,
  Close,
  Operator,
  // These start a longer token.
  Letter,
  Digit,
  Quote,
  Apostrophe,
  Backtick,
  Slash,
  Foreign,
}

const CLASSES = new Uint8Array(128).fill(Char.Foreign);
for (const [pattern, kind] of [
  [/[ \t]/, Char.Blank],
  [/\n/, Char.Newline],
  [/[a-z_]/i, Char.Letter],
  [/\d/, Char.Digit],
  [/[([{]/, Char.Open],
  [/[)\]}]/, Char.Close],
  [/"/, Char.Quote],
  [/'/, Char.Apostrophe],
  [/`/, Char.Backtick],
  [/\//, Char.Slash],
  [/[-+*%&|^<>=!,.:;~]/, Char.Operator],
] as const) {
  for (let code = 0; code < 128; code++) if (pattern.test(String.fromCharCode(code))) CLASSES[code] = kind;
}

const blanker = new Blanker();

function lineAt(start: number): Line {
  return { start, codeStart: start, codeEnd: start, end: start, depth: 0, closer: 0 };
}

/** Undefined unless the chunk's code is ASCII, its tokens are whole and its brackets balance. */
export function readShape(text: string): Shape | undefined {
  if (!text.endsWith("\n") || text.includes("\0")) return undefined;
  blanker.begin(text);
  const { source, blanked, offsets, rows } = blanker;
  const lines: Line[] = [];
  const comments: number[] = [];
  // For each open bracket, its line and its offset.
  const openLines: Line[] = [];
  const openOffsets: number[] = [];
  let line = lineAt(0);
  for (let at = 0, end = text.length; at < end;) {
    const code = source[at]!;
    const kind: Char = code < 128 ? CLASSES[code]! : Char.Foreign;
    const start = blanker.length;
    if (kind >= Char.Letter) {
      at = blankToken(kind, at);
      if (at < 0) return undefined;
      if (kind === Char.Slash && blanker.length > start + 1) {
        comments.push(start, blanker.length);
        continue;
      }
    } else {
      // `blanker.put`, inlined because most characters come this way.
      blanked[start] = code;
      offsets[start] = at++;
      rows[start] = blanker.row;
      blanker.length++;
      if (kind === Char.Blank) continue;
      if (kind === Char.Newline) {
        blanker.row++;
        line.end = start;
        line.depth = openLines.length;
        lines.push(line);
        line = lineAt(start + 1);
        continue;
      }
      if (kind === Char.Open) {
        openLines.push(line);
        openOffsets.push(start);
      } else if (kind === Char.Close) {
        const opening = openLines.pop();
        if (!opening) return undefined;
        const endsItsLine = opening.codeEnd === openOffsets.pop()! + 1;
        if (endsItsLine && !hasCode(line)) opening.closer = lines.length;
      }
    }
    if (!hasCode(line)) line.codeStart = start;
    line.codeEnd = blanker.length;
  }
  if (openLines.length > 0) return undefined;
  const { length } = blanker;
  blanker.put(0, text.length);
  return { blanked, length, lines, comments, text, offsets, rows };
}

function blankToken(kind: Char, start: number): number {
  if (kind === Char.Letter) return blanker.word(start);
  if (kind === Char.Quote) return blanker.string(start);
  if (kind === Char.Digit) return blanker.number(start);
  if (kind === Char.Slash) return blanker.commentOrSlash(start);
  if (kind === Char.Backtick) return blanker.rawString(start);
  return kind === Char.Apostrophe ? blanker.rune(start) : -1;
}
