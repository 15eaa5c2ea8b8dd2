import type { GoNode } from "@/rules/go/node";

/** `$X` stands for one node and `$$$X` for a run of them. `$_` and `$$$` have no name. */
export interface Hole {
  name: string | undefined;
  isRun: boolean;
}

/** What is wrong with a pattern or a replacement, as the end of a sentence. */
export class SnippetMistake extends Error {}

/** A letter that takes the place of `$`, so that the parser reads a hole as a name. */
export const SIGIL = "Ξ";

// Strings and comments come first, so that nothing inside them is taken for a word.
const TOKEN = /"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\/|([$\p{L}\p{N}_]+)/gu;
const PARSED_HOLE = new RegExp(`^(${SIGIL}+)(\\w*)$`);

export interface Word {
  text: string;
  start: number;
  /** It stands before a dot and after none, as a package's name does. */
  isQualifier: boolean;
}

/** The names, keywords, numbers and holes of some code. */
export function wordsIn(code: string): Word[] {
  const bare = withoutComments(code);
  return [...bare.matchAll(TOKEN)].flatMap(({ 1: text, index: start }) => {
    if (text === undefined) return [];
    const isSelected = /(?<!\.)\.$/.test(bare.slice(0, start).trimEnd().slice(-2));
    return { text, start, isQualifier: !isSelected && /^\s*\.(?!\.)/.test(bare.slice(start + text.length)) };
  });
}

/** Offsets stay as they are. */
export function withoutComments(code: string): string {
  return code.replace(TOKEN, (token) => (token.startsWith("/") ? token.replace(/./g, " ") : token));
}

/** The same code with names for its holes. */
export function withSigils(code: string): string {
  return code.replace(TOKEN, (token, word: string | undefined) => {
    if (!word?.includes("$")) return token;
    if (/^(\$[A-Za-z_]\w*|\$\$\$([A-Za-z_]\w*)?)$/.test(word)) return word.replaceAll("$", SIGIL);
    throw new SnippetMistake(`has ${word}; write $X for one node, and $$$X for any number.`);
  });
}

export function holeNamed(word: string): Hole | undefined {
  const [, sigils, name] = PARSED_HOLE.exec(word.replaceAll("$", SIGIL)) ?? [];
  if (sigils === undefined) return undefined;
  return { name: name === "" || name === "_" ? undefined : name, isRun: sigils.length > 1 };
}

export function holeAt(node: GoNode): Hole | undefined {
  return node.children.length === 0 ? holeNamed(node.text) : undefined;
}

export function holesIn(code: string): Hole[] {
  return wordsIn(code).flatMap(({ text }) => holeNamed(text) ?? []);
}

export function spellingOf({ name = "_", isRun }: Hole): string {
  return (isRun ? "$$$" : "$") + name;
}
