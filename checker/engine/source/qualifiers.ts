import { IS_WORD } from "./cuts";
import type { Header } from "./header";

const SPACE = 32;

const isWordCharacter = (code: number): boolean => code > 127 || IS_WORD[code] === 1;

/** The imports that some code may use: dot imports, and those whose name stands before a dot in it. */
export function importsUsedBy(text: string, imports: Header["imports"]): Header["imports"] {
  const qualifiers = new Set(["."]);
  for (let dot = text.indexOf("."); dot >= 0; dot = text.indexOf(".", dot + 1)) {
    let end = dot;
    while (end > 0 && text.charCodeAt(end - 1) <= SPACE) end--;
    // A block comment before the dot hides the name, so any import may be meant.
    if (text.endsWith("*/", end)) return imports;
    let start = end;
    while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
    qualifiers.add(text.slice(start, end));
  }
  return imports.filter(([name]) => qualifiers.has(name));
}
