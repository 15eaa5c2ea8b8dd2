import { type CallCheck, onCalls } from "@/rules/go/callees";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const DECODERS = [
  ...["json", "xml", "asn1"].map((name) => `encoding/${name}.Unmarshal`),
  ...["json", "xml", "gob"].map((name) => `encoding/${name}.Decoder.Decode`),
  "encoding/xml.Decoder.DecodeElement",
];

const checkTarget: CallCheck = ({ node: call, callee: { id, name }, args }, go) => {
  const isSecond = name === "Unmarshal";
  const target = args[isSecond ? 1 : 0];
  const { kind } = underlying(go.typeOf(target));
  if (!target || kind === "unknown" || kind === "typeParameter") return;
  const isSeenByStaticcheck = /json|xml/.test(id) && target.type !== "nil";
  const words = {
    name: name === "DecodeElement" ? undefined : name,
    which: isSecond ? " as second argument" : "",
    decoder: isSeenByStaticcheck ? (isSecond ? id.slice("encoding/".length) : name) : undefined,
  };
  const complies = kind === "pointer" || kind === "interface";
  go.expect(call.child("arguments")!, complies, `pass ${name} a pointer`, {
    words,
    linterReportsAt: [target],
  });
};

export default defineRule({
  id: "unmarshal-pointer",
  severity: "bug",
  peers: [
    { linter: "govet", check: "unmarshal", message: "call of {name} passes non-pointer{which}" },
    {
      linter: "staticcheck",
      check: "SA1014",
      message: "{decoder} expects to unmarshal into a pointer, but the provided value is not a pointer",
    },
  ],
  docs: {
    summary: "Decode into a pointer.",
    site: "A call of `Unmarshal` or `Decoder.Decode` of `encoding/json`, `xml`, `gob` or `asn1`.",
    why: "A decoder cannot fill a copy, so the call always fails.",
    bad: `import "encoding/json"

func parse(data []byte) (names []string, err error) {
	err = json.Unmarshal(data, names)
	return names, err
}`,
    good: `import "encoding/json"

func parse(data []byte) (names []string, err error) {
	err = json.Unmarshal(data, &names)
	return names, err
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: onCalls([DECODERS, checkTarget]),
  },
});
