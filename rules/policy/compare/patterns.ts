/**
 * Tells whether one regular expression matches all that another does. That cannot be decided cheaply in
 * general, so this handles what configs really hold (alternatives, literal text, `.*` and anchors), and
 * otherwise answers yes only for the same text.
 */
import { goRegExp } from "@/lib/patterns";

const MOST_ALTERNATIVES = 64;
const TOKEN = /\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]])*\]|\(\?:|[^]/g;
/** Stands for any text in a sample. A pattern must match the sample with each filler in its place. */
const ANYTHING = "\uE000";
const FILLERS = [ANYTHING, "/ a"];

/** Writes out the alternatives: `_(test|gen)\.go` is `_test\.go` and `_gen\.go`. */
export function alternativesOf(pattern: string): string[] {
  const tokens = pattern.match(TOKEN) ?? [];
  let at = 0;
  const readGroup = (): string[] => {
    const done: string[] = [];
    let open = [""];
    while (at < tokens.length && tokens[at] !== ")") {
      const start = at;
      const token = tokens[at++]!;
      if (token === "|") {
        done.push(...open);
        open = [""];
        continue;
      }
      let parts = [token];
      if (token === "(" || token === "(?:") {
        parts = readGroup();
        at++;
        const isPlain = tokens[start + 1] !== "?" && !/^[*+?{]/.test(tokens[at] ?? "");
        if (!isPlain || parts.length * open.length > MOST_ALTERNATIVES)
          parts = [tokens.slice(start, at).join("")];
      }
      open = open.flatMap((text) => parts.map((part) => text + part));
    }
    return [...done, ...open];
  };
  return readGroup();
}

/** A text that stands for all that a simple pattern matches; undefined if the pattern is not simple. */
function sampleOf(alternative: string): string | undefined {
  const tokens: string[] = alternative.match(/\.[*+]\??|\\[^]|[^]/g) ?? [];
  const start = tokens[0] === "^" ? tokens.shift() && "" : ANYTHING;
  // Nothing follows the extension in the name of a Go file.
  const end = tokens.at(-1) === "$" ? tokens.pop() && "" : /\.go$/.test(alternative) ? "" : ANYTHING;
  if (tokens.some((token) => /^(?:\\\w|[()[\]{}*+?|^$])/.test(token))) return undefined;
  const texts = tokens.map((token) => (/^\.[*+]/.test(token) ? ANYTHING : token.replace(/^\\/, "")));
  return start + texts.join("") + end;
}

/** `narrow` is one alternative of a pattern. */
export function includesPattern(wide: string, narrow: string): boolean {
  if (wide === narrow) return true;
  const sample = sampleOf(narrow);
  if (sample === undefined) return alternativesOf(wide).includes(narrow);
  return FILLERS.every((filler) => goRegExp(wide)(sample.replaceAll(ANYTHING, filler)));
}
