/** Parses the texts of single declarations, and remembers the trees of those that were used last. */
import { LRUCache } from "lru-cache";
import { Unreadable } from "@/checker/engine/limits";
import { loadedParser } from "@/checker/engine/parser";
import { readChunk } from "@/checker/engine/syntax/read-chunk";
import { commentsAbove, proseOf } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { Scopes } from "@/rules/go/scope";
import { specsOf } from "@/rules/go/syntax";
import { type DeclarationSyntax, deprecationIn, type Syntax } from "@/rules/go/types/source";

/** A tree takes about a hundred times the memory of its text. */
const REMEMBERED_CHARACTERS = 1_000_000;

/** A struct's or an interface's text in parts, so that a change to one member outdates only the code that uses it. */
interface TypeParts {
  /** All but its named members. */
  head: string;
  members: [name: string, text: string][];
}

interface Parsed {
  syntax?: DeclarationSyntax;
  parts?: TypeParts;
}

function partsOf(text: string, { root, comments }: Syntax): TypeParts {
  const [spec, other] = root.children.flatMap(specsOf);
  const type = spec?.child("type");
  const body = type?.type === "struct_type" ? type.children[0] : type;
  if (other || !body || (type?.type !== "struct_type" && type?.type !== "interface_type"))
    return { head: text, members: [] };
  const parts: TypeParts = { head: text.slice(0, type.start) + type.type, members: [] };
  for (const member of body.children) {
    const names = member.childrenIn("name");
    const own = member.text + (deprecationIn(proseOf(commentsAbove(member, comments))) ?? "");
    if (names.length === 0) parts.head += `\n${own}`;
    for (const name of names.length > 0 ? names : [undefined]) parts.members.push([name?.text ?? "", own]);
  }
  return parts;
}

function namesIn(root: GoNode): Map<string, GoNode> {
  const specs = root.children.flatMap((each) => (each.child("name") ? each : specsOf(each)));
  return new Map(
    specs
      .flatMap((spec) => spec.childrenIn("name"))
      .toReversed()
      .map((name) => [name.text, name]),
  );
}

function read(text: string): DeclarationSyntax | undefined {
  try {
    const { root, comments, nodes } = readChunk(loadedParser(), text, false);
    const scopes = new Scopes((type) => nodes.filter((node) => node.type === type));
    return { root, comments, scopes, names: namesIn(root) };
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

const recent = new LRUCache<string, Parsed>({
  maxSize: REMEMBERED_CHARACTERS,
  sizeCalculation: (_, text) => Math.min(text.length + 1, REMEMBERED_CHARACTERS / 10),
});

function parse(text: string): Parsed {
  let parsed = recent.get(text);
  if (!parsed) recent.set(text, (parsed = { syntax: read(text) }));
  return parsed;
}

/** Undefined if it does not parse. */
export function parseDeclaration(text: string): DeclarationSyntax | undefined {
  return parse(text).syntax;
}

export function partsOfType(text: string): TypeParts {
  const parsed = parse(text);
  return (parsed.parts ??= parsed.syntax ? partsOf(text, parsed.syntax) : { head: text, members: [] });
}
