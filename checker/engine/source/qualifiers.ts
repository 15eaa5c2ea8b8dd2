import { IS_WORD } from "./cuts";
import type { Header } from "./header";

const STAR = 42;
const SLASH = 47;
const SPACE = 32;
const SLOTS = 4096;

/** A hash of the word that ends at an offset. Only ASCII counts, so the text may be in any encoding. */
function slotOf(text: string, end: number): number {
  let hash = 0;
  for (let at = end - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (code > 127) continue;
    if (IS_WORD[code] === 0) break;
    hash = (hash * 31 + code) & (SLOTS - 1);
  }
  return hash;
}

const isQualifier = new Uint8Array(SLOTS);
const slotsByImports = new WeakMap<Header["imports"], number[]>();

function slotsOf(imports: Header["imports"]): number[] {
  let slots = slotsByImports.get(imports);
  if (slots) return slots;
  slots = imports.map(([name]) => slotOf(name, name.length));
  slotsByImports.set(imports, slots);
  return slots;
}

/** The dot imports, and those whose name stands before a dot in some code. A hash collision may add another. */
export function importsUsedBy(code: Buffer, imports: Header["imports"]): Header["imports"] {
  isQualifier.fill(0);
  const text = code.toString("latin1");
  for (let at = text.indexOf("."); at >= 0; at = text.indexOf(".", at + 1)) {
    let end = at;
    while (end > 0 && code[end - 1]! <= SPACE) end--;
    // A block comment may stand between a name and its dot.
    if (end > 1 && code[end - 1] === SLASH && code[end - 2] === STAR) return imports;
    isQualifier[slotOf(text, end)] = 1;
  }
  const slots = slotsOf(imports);
  return imports.filter(([name], index) => name === "." || isQualifier[slots[index]!] === 1);
}
