import { GoNode, type Place, type SyntaxType } from "@/rules/go/node";
import { receiverOf, specsOf } from "@/rules/go/syntax";
import { newlinesIn } from "@/checker/engine/syntax/newlines";
import { type Declaration, OWN_NAME } from "./result";

const HASHED_LENGTH = 40;

const KINDS = new Map<SyntaxType, Declaration["kind"]>([
  ["package_clause", "package"],
  ["import_declaration", "import"],
  ["function_declaration", "func"],
  ["method_declaration", "func"],
  ["type_spec", "type"],
  ["type_alias", "type"],
]);

/** The declarations of a chunk, by which its sites are followed from commit to commit. */
export class Outline {
  readonly declarations: Declaration[];
  private readonly nodes: GoNode[] = [];
  private readonly names: (GoNode | undefined)[];
  private newlines: number[] | undefined = undefined;

  constructor(private readonly root: GoNode) {
    for (const node of root.children) {
      if (KINDS.has(node.type)) this.nodes.push(node);
      else for (const spec of specsOf(node)) this.nodes.push(spec);
    }
    this.names = this.nodes.map((node) => node.child("name"));
    this.declarations = this.nodes.map((node, index) => {
      const owner = node.type === "method_declaration" ? `${receiverOf(node)?.typeName}.` : "";
      const name = owner + (this.names[index]?.text ?? "");
      return { kind: KINDS.get(node.type) ?? "value", name, row: node.row, endRow: node.endRow };
    });
    if (this.nodes.length === 0)
      this.declarations.push({ kind: "comments", name: "", row: 0, endRow: root.endRow });
  }

  offsetOf(code: Place): number {
    if (code instanceof GoNode) return code.start;
    this.newlines ??= newlinesIn(this.root.source.text);
    return (this.newlines[code.row - 1] ?? -1) + 1 + code.column;
  }

  /** The declaration at an offset, or the one that a comment there stands above. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.nodes.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.nodes[middle]!.end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** FNV-1a of the start of some code, without the spaces, commas and semicolons that formatting changes. */
  hashOf(code: Place, offset: number, declaration: number): number {
    if (this.names[declaration]?.start === offset || this.nodes[declaration] === code) return OWN_NAME;
    const { text } = this.root.source;
    const end = code instanceof GoNode ? code.end : text.indexOf("\n", offset);
    let hash = 0x811c9dc5;
    for (let at = offset, length = 0; at < end && length < HASHED_LENGTH; at++) {
      const char = text.charCodeAt(at);
      if (char <= 32 || char === 44 || char === 59) continue;
      hash = Math.imul(hash ^ char, 0x01000193);
      length++;
    }
    // Small integers take the least memory. Adding 1 keeps it apart from OWN_NAME.
    return (hash >>> 3) + 1;
  }
}
