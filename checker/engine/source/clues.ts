/** Tells from its bytes alone that some code can have no site of a custom rule. */
import type { Clue } from "@/rules/policy/custom/words";
import { IS_WORD } from "./cuts";
import type { Header } from "./header";

const DOT = 46;

const isInWord = (code: Buffer, at: number): boolean =>
  at >= 0 && at < code.length && IS_WORD[code[at]!] === 1;

/** The name that stands right before a dot, right before an offset. */
function qualifierAt(code: Buffer, offset: number): string | undefined {
  if (code[offset - 1] !== DOT) return undefined;
  let start = offset - 1;
  while (isInWord(code, start - 1)) start--;
  return code.toString("utf8", start, offset - 1) || undefined;
}

/** Whether code has the whole word. Given the names of a package, not counting members of anything else. */
function hasWord(code: Buffer, word: Buffer, names: readonly string[] | undefined): boolean {
  for (let at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
    if (isInWord(code, at - 1) || isInWord(code, at + word.length)) continue;
    const qualifier = names && qualifierAt(code, at);
    if (qualifier === undefined || names?.includes(qualifier)) return true;
  }
  return false;
}

export function clueFinder(clues: readonly Clue[]): (code: Buffer, imports: Header["imports"]) => boolean {
  const sought = clues.map(({ words, path }) => ({ words: words.map((word) => Buffer.from(word)), path }));
  return (code, imports) =>
    sought.some(({ words, path }) => {
      const names =
        path === undefined
          ? undefined
          : imports.flatMap(([name, imported]) => (imported === path ? name : []));
      return names?.length !== 0 && words.every((word) => hasWord(code, word, names));
    });
}
