/** Parses the texts of single declarations, and remembers the trees of those that were used last. */
import { LRUCache } from "lru-cache";
import { Unreadable } from "@/checker/engine/limits";
import { loadedParser } from "@/checker/engine/parser";
import { readChunk } from "@/checker/engine/syntax/read-chunk";
import { commentsAbove, proseOf } from "@/rules/go/comments";
import { Scopes } from "@/rules/go/scope";
import { specsOf } from "@/rules/go/syntax";
import { deprecationIn, type Syntax } from "@/rules/go/types/source";

/** A tree takes about a hundred times the memory of its text. */
const REMEMBERED_CHARACTERS = 1_000_000;

/** A struct's or an interface's text in parts, so that a change to one member outdates only the code that uses it. */
interface TypeParts {
  /** All but its named members. */
  head: string;
  members: [name: string, text: string][];
}

interface Parsed {
  syntax?: Syntax;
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

function read(text: string): Syntax | undefined {
  try {
    const { root, comments, nodes } = readChunk(loadedParser(), text, false);
    return { root, comments, scopes: new Scopes((type) => nodes.filter((node) => node.type === type)) };
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

const recent = new LRUCache<string, Parsed>({
  maxSize: REMEMBERED_CHARACTERS,
  sizeCalculation: (_, text) => Math.min(text.length + 1, REMEMBERED_CHARACTERS / 10),
  memoMethod: (text) => ({ syntax: read(text) }),
});

/** Undefined if it does not parse. */
export function parseDeclaration(text: string): Syntax | undefined {
  return recent.memo(text).syntax;
}

export function partsOfType(text: string): TypeParts {
  const parsed = recent.memo(text);
  return (parsed.parts ??= parsed.syntax ? partsOf(text, parsed.syntax) : { head: text, members: [] });
}
