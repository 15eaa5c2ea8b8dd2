import type { GoNode } from "@/rules/go/node";
import { parametersIn } from "@/rules/go/syntax";
import { shortTypeName } from "@/rules/go/types/format";
import { methodOf } from "@/rules/go/types/members";
import { implementsError } from "@/rules/go/types/predicates";
import { pointerTo, type Signature, type Type, withoutPointer } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

interface Canonical {
  takes: string;
  gives: string[];
  /** Who calls the method. */
  user: string;
  /** What shows that a method is meant to be this one: all its parameters, the first, being an error's, or its name. */
  meantIf: "parameters" | "first" | "error" | "name";
}

const TABLE: [name: string, takes: string, gives: string, user: string, meantIf: Canonical["meantIf"]][] = [
  ["String", "", "string", "fmt.Stringer", "parameters"],
  ["Error", "", "string", "the error interface", "parameters"],
  ["Close", "", "error", "io.Closer", "parameters"],
  ["Flush", "", "error|", "bufio.Writer", "parameters"],
  ["Read", "[]byte", "(int, error)", "io.Reader", "parameters"],
  ["Write", "[]byte", "(int, error)", "io.Writer", "parameters"],
  // vet checks the rest.
  ["WriteTo", "io.Writer", "(int64, error)", "io.WriterTo", "parameters"],
  ["ReadFrom", "io.Reader", "(int64, error)", "io.ReaderFrom", "first"],
  ["Seek", "int64, int", "(int64, error)", "io.Seeker", "first"],
  ["Format", "fmt.State, rune", "", "fmt.Formatter", "first"],
  ["Scan", "fmt.ScanState, rune", "error", "fmt.Scanner", "first"],
  ["Is", "error", "bool", "errors.Is", "error"],
  ["As", "any", "bool", "errors.As", "error"],
  ["Unwrap", "", "error|[]error", "errors.Is", "error"],
  ["GobEncode", "", "([]byte, error)", "gob.GobEncoder", "name"],
  ["GobDecode", "[]byte", "error", "gob.GobDecoder", "name"],
  ["MarshalJSON", "", "([]byte, error)", "json.Marshaler", "name"],
  ["UnmarshalJSON", "[]byte", "error", "json.Unmarshaler", "name"],
  ["MarshalXML", "*xml.Encoder, xml.StartElement", "error", "xml.Marshaler", "name"],
  ["UnmarshalXML", "*xml.Decoder, xml.StartElement", "error", "xml.Unmarshaler", "name"],
  ["ReadByte", "", "(byte, error)", "io.ByteReader", "name"],
  ["UnreadByte", "", "error", "io.ByteScanner", "name"],
  ["ReadRune", "", "(rune, int, error)", "io.RuneReader", "name"],
  ["UnreadRune", "", "error", "io.RuneScanner", "name"],
  ["WriteByte", "byte", "error", "io.ByteWriter", "name"],
];

const CANONICAL = new Map(
  TABLE.map(([name, takes, gives, user, meantIf]): [string, Canonical] => [
    name,
    { takes, gives: gives.split("|"), user, meantIf },
  ]),
);

const isForVet = (name: string): boolean =>
  name === "WriteTo" || CANONICAL.get(name)?.meantIf !== "parameters";

/** Such as "[]byte" for `[]uint8`, so that each type has one spelling. */
function listOf(types: readonly Type[]): string {
  return types
    .map(shortTypeName)
    .join(", ")
    .replace(/\buint8\b/g, "byte")
    .replace(/\bint32\b/g, "rune");
}

function receiverType(method: GoNode, go: GoView): Type {
  return go.typeOf(parametersIn(method.child("receiver"))[0]?.type);
}

function isMeantAs({ takes, meantIf }: Canonical, method: GoNode, signature: Signature, go: GoView): boolean {
  if (meantIf === "error") return implementsError(receiverType(method, go));
  if (meantIf === "first") return listOf(signature.parameters.slice(0, 1)) === takes.split(",")[0];
  return meantIf === "name" || (!signature.isVariadic && listOf(signature.parameters) === takes);
}

function check(method: GoNode, go: Visit<unknown, never>): void {
  const node = method.child("name")!;
  const name = node.text;
  const known = CANONICAL.get(name);
  if (name !== "ToString" && !(known && (method.type !== "method_elem" || isForVet(name)))) return;
  const signature = method.type === "method_elem" ? go.typeOf(node) : go.typeOf(method);
  if (signature.kind !== "function") return;
  if (!known) {
    const isStringer = shortTypeName(signature) === "func() string" && method.type !== "method_elem";
    if (isStringer && !methodOf(pointerTo(withoutPointer(receiverType(method, go))), "String"))
      go.expect(node, false, "rename ToString to String, so that fmt prints the value with it");
    return;
  }
  if (!isMeantAs(known, method, signature, go)) return;
  // A dependency's type may be an alias of the right one.
  if ([...signature.parameters, ...signature.results].some(({ kind }) => kind === "unknown")) return;
  const gives = listOf(signature.results).replace(/.*,.*/, "($&)");
  const complies = listOf(signature.parameters) === known.takes && known.gives.includes(gives);
  const [wanted, ...others] = known.gives.map((result) => `${name}(${known.takes}) ${result}`.trim());
  const written = method.source.text.slice(
    node.start,
    (method.child("result") ?? method.child("parameters")!).end,
  );
  go.expect(node, complies, `declare it as ${wanted}, as in ${known.user}, or give it another name`, {
    words: isForVet(name)
      ? { written: name === "Unwrap" ? "Unwrap()" : written, wanted: [wanted, ...others].join(" or ") }
      : {},
  });
}

export default defineRule({
  id: "canonical-method",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "stdmethods",
      narrow: true,
      message: "method {written} should have signature {wanted}",
    },
  ],
  docs: {
    summary: "Give a method with a well-known name the well-known signature.",
    site: "A method `String`, `Error`, `Close`, `Flush`, `Read`, `Write` or `WriteTo` with the usual parameters, one that `encoding`, `errors`, `fmt` or `io` look for, such as `MarshalJSON`, or a `ToString() string` on a type with no `String`.",
    why: "A near miss looks as if it satisfies `io.Writer` or `fmt.Stringer`, and does not. With `String` and `Error`, nothing even fails to compile: `fmt` just never calls the method.",
    bad: `type Sink struct{}

func (Sink) Write(p []byte) error { return nil }`,
    good: `type Sink struct{}

func (Sink) Write(p []byte) (int, error) { return len(p), nil }`,
    source: effectiveGo,
    notes:
      "A method with other parameters, such as a logger's `Error(args ...any)`, is not checked. `Flush` may return an error or nothing.",
  },
  visit: { method_declaration: check, method_elem: check },
});
