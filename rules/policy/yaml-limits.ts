import { isAlias, isMap, isNode, isPair, isScalar, isSeq, type Node } from "yaml";
import { regExpSize } from "@/lib/regexp-size";
import { type LayerName, PolicyError } from "./problems";

const MOST_ALIASES = 1000;
const MOST_CHARACTERS = 1024 * 1024;

/**
 * Finds repeated keys, aliases without an anchor, and aliases that repeat too much. It takes one pass,
 * where the parser's own checks take one for each key or alias, and miss what merge keys repeat.
 */
export function checkStructure(root: unknown, complain: (offset: number, message: string) => void): void {
  const sizeOfAnchor = new Map<string, number>();
  let aliases = 0;
  const at = (node: Node, message: string): void => complain(node.range?.[0] ?? 0, message);

  const sizeOf = (node: unknown): number => {
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
    if (!isNode(node)) return 0;
    if (isAlias(node)) {
      if (++aliases === MOST_ALIASES + 1) at(node, "A file may have at most 1,000 aliases.");
      const size = sizeOfAnchor.get(node.source);
      if (size === undefined)
        at(node, "YAML reads a value that starts with * as an alias; put it in quotes.");
      return size ?? 0;
    }
    // Until its end is reached, an alias of it is a circle.
    if (node.anchor) sizeOfAnchor.set(node.anchor, Infinity);
    const keys = new Set<unknown>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (isScalar(key) && keys.size === keys.add(key.value).size)
        at(key, "This key is given twice; keep one.");
    }
    const items: unknown[] = isMap(node) || isSeq(node) ? node.items : [];
    const own = isScalar(node) ? (node.source?.length ?? 0) : 0;
    const size = items.reduce((sum: number, item) => sum + sizeOf(item), own + 1);
    if (node.anchor) sizeOfAnchor.set(node.anchor, size);
    return size;
  };
  if (sizeOf(root) > MOST_CHARACTERS)
    complain(0, "With its aliases written out, a file may be at most 1 MB long.");
}

/**
 * A parsed file as plain JSON, with its aliases unshared. Any text in it may be compiled as a regular
 * expression, so their sizes are bounded together.
 */
export function plainData(parsed: unknown, file: string, layer: LayerName): unknown {
  let size = 0;
  const json = JSON.stringify(parsed, (_, value: unknown) => {
    if (typeof value === "string") size += regExpSize(value);
    // JSON would turn `.inf` into null.
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  });
  if (size <= MOST_CHARACTERS) return JSON.parse(json);
  const message = "With the repetitions of its patterns written out, a file may be at most 1 MB long.";
  throw new PolicyError(layer, [{ file, line: 1, column: 1, message }]);
}
