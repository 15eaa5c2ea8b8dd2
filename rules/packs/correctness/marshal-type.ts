import { type CallCheck, onCalls } from "@/rules/go/callees";
import { isExported } from "@/rules/go/syntax";
import { formatType, shortTypeName } from "@/rules/go/types/format";
import { methodOf } from "@/rules/go/types/members";
import { type Type, underlying, withoutPointer } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { expectFor, idsIn, staticcheck, staticcheckBugs } from "./staticcheck/checks";

const inBoth = (names: string): string[] => [
  ...idsIn("encoding/json", names),
  ...idsIn("encoding/xml", names),
];

/** An embedded struct that is unknown, or that embeds itself, is taken to have some. */
function hasExportedFields(type: Type, depth = 0): boolean {
  const struct = underlying(withoutPointer(type));
  if (struct.kind !== "struct" || depth > 5) return true;
  return struct.fields
    .all()
    .some((field) => (field.isEmbedded ? hasExportedFields(field.type, depth + 1) : isExported(field.name)));
}

const fieldsAt =
  (position: number, verb: "Marshal" | "Unmarshal"): CallCheck =>
  ({ callee, args }, go) => {
    const type = go.typeOf(args[position]);
    const value = withoutPointer(type);
    const struct = underlying(value);
    if (struct.kind !== "struct" || struct.fields.all().length === 0) return;
    const encodings = ["Text", callee.path === "encoding/json" ? "JSON" : "XML"];
    const complies = hasExportedFields(value) || encodings.some((name) => methodOf(type, verb + name));
    const advice = `export the fields of ${shortTypeName(value)}: ${callee.path} sees none of them`;
    expectFor("SA9005", go, args[position]!, complies, advice, { type: formatType(value) });
  };

export default defineRule({
  id: "marshal-type",
  severity: "bug",
  peers: [
    staticcheck("SA9005", "struct type '{type}' doesn't have any exported fields, nor custom marshaling"),
  ],
  docs: {
    summary: "Encode and decode structs that have exported fields.",
    site: "The value that is given to `Marshal`, `Unmarshal`, `Encode` or `Decode` of `encoding/json` or `encoding/xml`.",
    why: "These packages skip unexported fields without a word.",
    bad: `import "encoding/json"

type item struct{ name string }

func encode(it item) ([]byte, error) { return json.Marshal(it) }`,
    good: `import "encoding/json"

type item struct{ Name string }

func encode(it item) ([]byte, error) { return json.Marshal(it) }`,
    source: staticcheckBugs,
    notes: "A type with its own `MarshalJSON`, `MarshalText` or the like needs no exported fields.",
  },
  visit: {
    call_expression: onCalls(
      [inBoth("Marshal Encoder.Encode"), fieldsAt(0, "Marshal")],
      [inBoth("Unmarshal"), fieldsAt(1, "Unmarshal")],
      [inBoth("Decoder.Decode"), fieldsAt(0, "Unmarshal")],
    ),
  },
});
