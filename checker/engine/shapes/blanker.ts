import { IS_WORD } from "@/checker/engine/source/cuts";

const code = (character: string): number => character.charCodeAt(0);

const NEWLINE = code("\n");
const QUOTE = code('"');
const APOSTROPHE = code("'");
const STAR = code("*");
const SLASH = code("/");
const BACKSLASH = code("\\");
const BACKTICK = code("`");

/** What stands for a name, or for the text of a string or comment. */
const PLAIN = code("a");
/** Stands for text that gofmt may treat specially, such as anything but printable ASCII. */
export const PECULIAR = "Q";
const ODD = code(PECULIAR);
/** Stands for a comment that gofmt may reflow as part of a doc comment. */
export const MARKED_UP = "//b";
/** Stands for a plain raw string of several lines. */
export const TALL_STRING = "`T`";
const TALL = TALL_STRING.charCodeAt(1);

/** The words that are not blanked, because the grammar treats them differently from other names. */
const WORDS = `break case chan const continue default defer else fallthrough for func go goto if import
  interface map package range return select struct switch type var nil true false iota make new _`.split(
  /\s+/,
);
const slotOf = (first: number, last: number, length: number): number =>
  (first * 31 + last * 7 + length * 257) & 1023;
const WORDS_BY_SLOT = Array.from({ length: 1024 }, (): string[] | undefined => undefined);
for (const word of WORDS)
  (WORDS_BY_SLOT[slotOf(code(word), code(word.at(-1)!), word.length)] ??= []).push(word);

const NUMBER = /[\w.]+/y;
const PLAIN_INTEGER = /(?:0|[1-9]\d*)(?![\w.])/y;
const PLAIN_FLOAT = /\d+\.\d+(?![\w.])/y;
const PLAIN_ESCAPE = /\\[abfnrtv\\"]/y;
const ESCAPE = /\\(?:\d{2,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^xuU\n])/uy;
const PLAIN_RUNE = /'(?:[ -&(-[\]-~]|\\[abfnrtv\\'])'/y;
const RUNE = /'(?:[^'\\\n]|\\(?:x[\da-fA-F]{2}|[0-7]{3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|"))'/uy;
const PLAIN_RAW_STRING = /`[\t\n -_a-~]*`/y;
// gofmt trims the ends of comments, and moves build constraints.
const PLAIN_COMMENT = /\/\/(?![ \t]*\+build|go:build)(?:[\t -~]*[!-~])?(?=\n)/y;

// In a doc comment gofmt also reflows lists, headings, links, code and quotes. This matches a line with none of them.
const PROSE_COMMENT = /\/\/ [A-Za-z](?!.*(?:``|''))/y;

const USUAL_ROOM = 512 * 1024;

/** Writes a shape token by token. Each method takes a token's offset and returns its end, or -1 if it is malformed. */
export class Blanker {
  source = new Uint16Array(0);
  blanked = new Uint8Array(0);
  offsets = new Int32Array(0);
  rows = new Int32Array(0);
  length = 0;
  row = 0;
  private text = "";
  private sourceBytes = Buffer.from(this.source.buffer);

  begin(text: string): void {
    // Only empty comments grow, by a letter each.
    const room = Math.max(2 * text.length, USUAL_ROOM);
    if (room !== this.blanked.length) {
      this.source = new Uint16Array(room);
      this.sourceBytes = Buffer.from(this.source.buffer);
      this.blanked = new Uint8Array(room);
      this.offsets = new Int32Array(room);
      this.rows = new Int32Array(room);
    }
    this.sourceBytes.write(text, "utf16le");
    this.text = text;
    this.length = this.row = 0;
  }

  put(character: number, origin: number): void {
    const at = this.length++;
    this.blanked[at] = character;
    this.offsets[at] = origin;
    this.rows[at] = this.row;
  }

  word(start: number): number {
    const { source } = this;
    let end = start + 1;
    while (source[end]! < 128 && IS_WORD[source[end]!] === 1) end++;
    const words = WORDS_BY_SLOT[slotOf(source[start]!, source[end - 1]!, end - start)];
    for (let index = 0; words && index < words.length; index++) {
      const word = words[index]!;
      let same = 0;
      while (same < word.length && word.charCodeAt(same) === source[start + same]) same++;
      if (same === word.length && same === end - start) return this.copy(start, end);
    }
    this.put(PLAIN, start);
    return end;
  }

  number(start: number): number {
    const integerEnd = this.endOf(PLAIN_INTEGER, start);
    if (integerEnd >= 0) return this.replace("1", start, integerEnd);
    const floatEnd = this.endOf(PLAIN_FLOAT, start);
    return floatEnd >= 0 ? this.replace("1.1", start, floatEnd) : this.copy(start, this.endOf(NUMBER, start));
  }

  /** Each run of text and each escape is a node of its own. */
  string(start: number): number {
    const { source } = this;
    this.put(QUOTE, start);
    for (let at = start + 1; at >= 0;) {
      const from = at;
      let letter = PLAIN;
      let next = source[at]!;
      for (; next !== QUOTE && next !== BACKSLASH; next = source[++at]!) {
        if (next === NEWLINE) return -1;
        if (next < 32 || next > 126) letter = ODD;
      }
      if (at > from) this.put(letter, from);
      this.put(next, at);
      if (next === QUOTE) return at + 1;
      const plainEnd = this.endOf(PLAIN_ESCAPE, at);
      this.put(plainEnd >= 0 ? PLAIN : ODD, at + 1);
      at = plainEnd >= 0 ? plainEnd : this.endOf(ESCAPE, at);
    }
    return -1;
  }

  rune(start: number): number {
    const plainEnd = this.endOf(PLAIN_RUNE, start);
    if (plainEnd >= 0) return this.enclose(APOSTROPHE, PLAIN, start, plainEnd, 0);
    return this.enclose(APOSTROPHE, ODD, start, this.endOf(RUNE, start), 0);
  }

  rawString(start: number): number {
    const plainEnd = this.endOf(PLAIN_RAW_STRING, start);
    const end = plainEnd >= 0 ? plainEnd : this.text.indexOf("`", start + 1) + 1;
    if (end === 0) return -1;
    if (end === start + 2) return this.copy(start, end);
    const newlines = this.newlinesIn(start, end);
    return this.enclose(BACKTICK, plainEnd < 0 ? ODD : newlines > 0 ? TALL : PLAIN, start, end, newlines);
  }

  commentOrSlash(start: number): number {
    const { text } = this;
    const second = this.source[start + 1];
    if (second === SLASH) {
      const plainEnd = this.endOf(PLAIN_COMMENT, start);
      if (plainEnd >= 0)
        return this.replace(this.endOf(PROSE_COMMENT, start) < 0 ? MARKED_UP : "//a", start, plainEnd);
      return this.replace(`//${PECULIAR}`, start, text.indexOf("\n", start));
    }
    if (second !== STAR) return this.copy(start, start + 1);
    const end = text.indexOf("*/", start + 2) + 2;
    if (end === 1) return -1;
    this.replace(`/*${PECULIAR}*/`, start, end);
    this.row += this.newlinesIn(start, end);
    return end;
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private newlinesIn(start: number, end: number): number {
    let count = 0;
    for (let at = this.text.indexOf("\n", start); at < end; at = this.text.indexOf("\n", at + 1)) count++;
    return count;
  }

  private copy(start: number, end: number): number {
    for (let at = start; at < end; at++) this.put(this.source[at]!, at);
    return end;
  }

  /** For a token with no nodes inside it. */
  private replace(text: string, start: number, end: number): number {
    for (let index = 0; index < text.length; index++) this.put(text.charCodeAt(index), start);
    return end;
  }

  private enclose(quote: number, letter: number, start: number, end: number, newlines: number): number {
    this.put(quote, start);
    this.put(letter, start + 1);
    this.row += newlines;
    this.put(quote, end - 1);
    return end;
  }
}
