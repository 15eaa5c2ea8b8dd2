/** How errcheck names a called function, in its messages and in `exclude-functions`. */
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, unparenthesized } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { selectMember } from "@/rules/go/types/members";
import { type GoObject, type Type, underlying, withoutPointer } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";

const WRITES = ["Write", "WriteByte", "WriteRune", "WriteString"];
const PRINTS = ["print", "printf", "println"];

/** Functions whose errors are documented to be nil, or that nobody could act on. */
export const HARMLESS: ReadonlySet<string> = new Set([
  ...["bytes.Buffer", "strings.Builder", "hash/maphash.Hash"].flatMap((type) =>
    WRITES.map((name) => `(*${type}).${name}`),
  ),
  ...PRINTS.map((name) => `fmt.P${name.slice(1)}`),
  ...["*bytes.Buffer", "*strings.Builder", "os.Stderr"].flatMap((writer) =>
    PRINTS.map((name) => `fmt.F${name}(${writer})`),
  ),
  ...["Reader", "Writer"].map((end) => `(*io.Pipe${end}).CloseWithError`),
  ...["crypto/rand", "math/rand", "(*math/rand.Rand)", "(*crypto/sha3.SHAKE)"].map(
    (source) => `${source}.Read`,
  ),
  ...["hash.Hash", "*crypto/sha3.SHA3", "*crypto/sha3.SHAKE"].map((hash) => `(${hash}).Write`),
]);

/** The `x.f` of a call, past parentheses and type arguments. */
export function selectorOf(call: GoNode): GoNode | undefined {
  let callee = unparenthesized(call.children[0]!);
  while (callee.type === "index_expression") callee = unparenthesized(callee.children[0]!);
  return callee.type === "selector_expression" ? callee : undefined;
}

/** "os.Remove", "(*os.File).Close" or "(io.Closer).Close". */
export function fullNameOf({ kind, id, name, hasPointerReceiver }: GoObject): string {
  if (kind !== "method") return id;
  return `(${hasPointerReceiver ? "*" : ""}${id.slice(0, -name.length - 1) || "interface"}).${name}`;
}

/** "resp.Body.Close". Whatever is no plain name is left out, and so is "" for `open().Close`. */
export function writtenNameOf(selector: GoNode): string {
  const [operand, field] = selector.children;
  if (operand?.type === "identifier") return `${operand.text}.${field!.text}`;
  return operand?.type === "selector_expression" ? `${writtenNameOf(operand)}.${field!.text}` : "";
}

/** An interface, then each embedded one on the way to the one that declares a method. */
function interfacesLeadingTo(type: Type, name: string, depth = 0): Type[] {
  const inner = underlying(type);
  if (inner.kind !== "interface" || depth > 20) return [];
  if (inner.methods.get(name)) return [type];
  const rest = inner.embedded.map((embedded) => interfacesLeadingTo(embedded, name, depth + 1));
  const way = rest.find((each) => each.length > 0);
  return way ? [type, ...way] : [];
}

/** The names by which an exclusion can refer to a call: with and without its first argument. */
export function exclusionNames(call: GoNode, callee: GoObject, go: GoView): string[] {
  const selector = selectorOf(call);
  if (!selector || (callee.kind !== "func" && callee.kind !== "method")) return [];
  const receiver = callee.kind === "method" ? go.typeOf(selector.children[0]) : undefined;
  const owner = receiver && (selectMember(receiver, callee.name)?.through.at(-1)?.type ?? receiver);
  const interfaces = owner ? interfacesLeadingTo(withoutPointer(owner), callee.name) : [];
  const names =
    interfaces.length > 0
      ? interfaces.map((type) => `(${formatType(type)}).${callee.name}`)
      : [fullNameOf(callee)];
  const [first] = argumentsOf(call);
  if (!first) return names;
  const stream = go.objectOf(first)?.id;
  const argument = stream === "os.Stderr" || stream === "os.Stdout" ? stream : formatType(go.typeOf(first));
  // A writer of unknown type may be one of those that are excluded.
  const possible = argument === "?" ? ["*bytes.Buffer", "*strings.Builder"] : [argument];
  return [...names, ...names.flatMap((name) => possible.map((type) => `${name}(${type})`))];
}
