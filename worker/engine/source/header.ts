import { IS_WORD, skipToCode } from "./cuts";

/** The package clause and imports. They are read without the parser, as cache keys need them. */
export interface Header {
  /** The file's text up to the end of its imports. */
  length: number;
  packageName: string;
  packageLine: number;
  /** The expression of its `//go:build` line. */
  constraint: string | undefined;
  /** Name and path; an import without an alias has an entry for each name it may have. */
  imports: [string, string][];
}

const GENERATED = /^\/\/ Code generated .* DO NOT EDIT\.$/m;
// Generators older than that convention, which a long history still holds.
const GENERATED_BY =
  /^[^\w\n]*(?:this )?(?:code |file |machine )?(?:is |was )?(?:auto-?|automatically )?generated\b/im;

export function isGenerated(bytes: Buffer): boolean {
  const comments = bytes.toString("latin1", 0, skipToCode(bytes, 0));
  return comments.includes("DO NOT EDIT") && (GENERATED.test(comments) || GENERATED_BY.test(comments));
}

/** By convention the last element of a path names the package, less a version and a `go` affix. */
function likelyNames(path: string): string[] {
  const element = path.slice(path.lastIndexOf("/") + 1);
  if (/^[a-z]+$/.test(element)) return [element];
  const [last = "", beforeLast] = path.split("/").reverse();
  const bare = (name: string): string =>
    name
      .replace(/\.v\d+$|[-.]go$/, "")
      .replace(/^go[-.]/, "")
      .replaceAll("-", "");
  return beforeLast && /^v\d+$/.test(last) ? [bare(beforeLast), last] : [bare(last)];
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const BUILD_LINE = /^\/\/go:build\s/;

const [NEWLINE, QUOTE, SEMICOLON, BACKTICK] = Buffer.from('\n";`');

/** The end of a word, of a string, or else of one character. */
function endOfToken(bytes: Buffer, start: number): number {
  const first = bytes[start];
  if (first === undefined) return start;
  let end = start + 1;
  if (first === QUOTE || first === BACKTICK) {
    while (end < bytes.length && bytes[end] !== first && bytes[end] !== NEWLINE) end++;
    return (bytes[end] === first ? end : start) + 1;
  }
  if (IS_WORD[first] === 1) while (end < bytes.length && IS_WORD[bytes[end]!] === 1) end++;
  return end;
}

/** Undefined if the file does not open with a package clause. */
export function readHeader(bytes: Buffer): Header | undefined {
  let end = 0;
  let start = 0;
  const next = (): string => {
    start = skipToCode(bytes, end);
    while (bytes[start] === SEMICOLON) start = skipToCode(bytes, start + 1);
    end = endOfToken(bytes, start);
    return bytes.toString("utf8", start, end);
  };
  if (next() !== "package") return undefined;
  const comments = bytes.toString("latin1", 0, start);
  const packageLine = comments.split("\n").length;
  const constraint = comments
    .match(COMMENT)
    ?.find((comment) => BUILD_LINE.test(comment))
    ?.replace(BUILD_LINE, "");
  const packageName = next();
  const guessed: [string, string][] = [];
  const aliased: [string, string][] = [];
  while (next() === "import") {
    let token = next();
    const isGroup = token === "(";
    if (isGroup) token = next();
    while (token !== ")" && token !== "") {
      const alias = /^["`]/.test(token) ? undefined : token;
      const path = (alias ? next() : token).slice(1, -1);
      if (!alias) for (const name of likelyNames(path)) guessed.push([name, path]);
      else if (alias !== "_") aliased.push([alias, path]);
      if (!isGroup) break;
      token = next();
    }
  }
  // The token after the imports counts, since it tells that they have ended. An alias beats a guess.
  return { length: end + 1, packageName, packageLine, constraint, imports: [...guessed, ...aliased] };
}
