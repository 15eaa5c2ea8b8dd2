/** Finds where Go source can be cut into chunks that parse and format on their own. */

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;
const BACKSLASH = 92;
const BACKTICK = 96;

const enum Byte {
  Word,
  Blank,
  Newline,
  Open,
  Close,
  Quote,
  Backtick,
  Slash,
  Operator,
}

const CLASSES = new Uint8Array(256);
for (const [characters, kind] of [
  [" \t\r", Byte.Blank],
  ["\n", Byte.Newline],
  ["([{", Byte.Open],
  [")]}", Byte.Close],
  [String.fromCharCode(QUOTE, APOSTROPHE), Byte.Quote],
  ["`", Byte.Backtick],
  ["/", Byte.Slash],
  ["+-*%&|^<>=!,.:~", Byte.Operator],
] as const) {
  for (const character of characters) CLASSES[character.charCodeAt(0)] = kind;
}

/** 1 for the bytes of names, keywords and numbers. */
export const IS_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);

const MATTERS_INSIDE = CLASSES.map((kind: Byte) => Number(kind >= Byte.Open && kind <= Byte.Slash));

const OPENINGS = ["func", "//", "type", "var", "const", "import", "/*"].map((word) => Buffer.from(word));

export function startsWith(text: Uint8Array, offset: number, word: Buffer): boolean {
  for (let index = 0; index < word.length; index++) if (text[offset + index] !== word[index]) return false;
  return true;
}

/** Whether the text has a word that is not part of a longer one. */
export function hasWord(bytes: Buffer, word: string): boolean {
  const length = Buffer.byteLength(word);
  for (let at = bytes.indexOf(word); at >= 0; at = bytes.indexOf(word, at + 1))
    if (!IS_WORD[bytes[at - 1] ?? 0] && !IS_WORD[bytes[at + length] ?? 0]) return true;
  return false;
}

/** The start of the first line from `offset` on that is not blank, or the end of the file. */
export function skipBlankLines(bytes: Buffer, offset: number): number {
  let lineStart = offset;
  for (let at = offset; at < bytes.length; at++) {
    if (bytes[at] === NEWLINE) lineStart = at + 1;
    else if (bytes[at]! > SPACE) return lineStart;
  }
  return bytes.length;
}

/** Whether a chunk can end here: blank lines follow, and then a declaration, a comment or the end of the file. */
export function isCut(bytes: Buffer, offset: number): boolean {
  const next = skipBlankLines(bytes, offset);
  if (next === bytes.length) return true;
  if (next > offset) for (const word of OPENINGS) if (startsWith(bytes, next, word)) return true;
  return false;
}

/** The offset after a comment that starts at `offset`, or `offset` if none does. */
function skipComment(bytes: Buffer, offset: number): number {
  if (bytes[offset] !== SLASH) return offset;
  const isBlock = bytes[offset + 1] === STAR;
  if (!isBlock && bytes[offset + 1] !== SLASH) return offset;
  const end = isBlock ? bytes.indexOf("*/", offset + 2) : bytes.indexOf(NEWLINE, offset);
  return end < 0 ? bytes.length : end + (isBlock ? 2 : 0);
}

/** The offset of the first thing that is neither space nor a comment. */
export function skipToCode(bytes: Buffer, offset: number): number {
  for (let at = offset; ;) {
    while (at < bytes.length && bytes[at]! <= SPACE) at++;
    const next = skipComment(bytes, at);
    if (next === at) return at;
    at = next;
  }
}

function skipQuoted(bytes: Buffer, offset: number): number {
  const quote = bytes[offset];
  let at = offset + 1;
  while (at < bytes.length && bytes[at] !== quote && bytes[at] !== NEWLINE)
    at += bytes[at] === BACKSLASH ? 2 : 1;
  return bytes[at] === quote ? at + 1 : at;
}

/** The end of the chunk that begins at `start`, after its last newline; undefined if it never closes. */
export function findCut(bytes: Buffer, start: number, mayEnd = isCut): number | undefined {
  let depth = 0;
  // Whether a newline here would end a declaration.
  let isComplete = false;
  for (let at = start, last = bytes.length - 1; at <= last;) {
    // Inside brackets, only brackets, strings and comments matter.
    if (depth > 0) while (at < last && MATTERS_INSIDE[bytes[at]!] === 0) at++;
    const kind: Byte = CLASSES[bytes[at]!]!;
    if (kind === Byte.Quote) {
      at = skipQuoted(bytes, at);
    } else if (kind === Byte.Backtick) {
      at = bytes.indexOf(BACKTICK, at + 1) + 1 || bytes.length;
    } else if (kind === Byte.Slash) {
      const end = skipComment(bytes, at);
      if (end === at) isComplete = false;
      at = Math.max(end, at + 1);
      continue;
    } else {
      at++;
      if (kind === Byte.Newline && depth <= 0 && isComplete && mayEnd(bytes, at)) return at;
      if (kind === Byte.Blank || kind === Byte.Newline) continue;
      if (kind === Byte.Open) depth++;
      else if (kind === Byte.Close) depth--;
    }
    isComplete = kind !== Byte.Operator && kind !== Byte.Open;
  }
  return undefined;
}

// Past this length, searching a string beats a loop over bytes.
const SHORT_STRETCH = 100;

export function countNewlines(bytes: Buffer, start: number, end: number): number {
  let count = 0;
  if (end - start < SHORT_STRETCH) {
    for (let at = start; at < end; at++) if (bytes[at] === NEWLINE) count++;
    return count;
  }
  const text = bytes.toString("latin1", start, end);
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
