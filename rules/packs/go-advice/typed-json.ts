import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { withoutPointer } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { defineRule, using } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

function decodedInto(call: GoNode, go: GoView): GoNode | undefined {
  if (go.isCallTo(call, "encoding/json", "Unmarshal")) return argumentsOf(call)[1];
  const isDecoding =
    methodCall(call)?.name === "Decode" && go.callee(call)?.id === "encoding/json.Decoder.Decode";
  return isDecoding ? argumentsOf(call)[0] : undefined;
}

function onlyTestsEmptiness({ parent }: GoNode, go: GoView): boolean {
  if (parent?.type !== "argument_list") return parent?.type === "binary_expression";
  const call = parent.parent!;
  return go.isBuiltin(call.child("function"), "len") && call.parent?.child("right")?.text === "0";
}

function readsFixedKey(use: GoNode, go: GoView): boolean {
  const key = use.field === "operand" ? use.parent?.child("index") : undefined;
  if (!key || isAssigned(use.parent!)) return false;
  return constantString(key, go) !== undefined;
}

export default defineRule({
  id: "typed-json",
  severity: "design",
  peers: [],
  docs: {
    summary: "Decode JSON into a struct when you know which keys you want.",
    site: "A JSON decode into a local variable, outside tests.",
    why: "A `map[string]any` builds every value in the document and checks none, so each read needs an assertion that may panic. A struct names the fields, checks their types and skips the rest.",
    bad: `import "encoding/json"

func idOf(body []byte) (string, error) {
	var event map[string]any
	if err := json.Unmarshal(body, &event); err != nil {
		return "", err
	}
	return event["id"].(string), nil
}`,
    good: `import "encoding/json"

func idOf(body []byte) (string, error) {
	var event struct {
		ID string \`json:"id"\`
	}
	err := json.Unmarshal(body, &event)
	return event.ID, err
}`,
    source: goAdvice,
    notes:
      "A map that is ranged over, changed, passed on or read by a computed key complies: its keys are not known in advance.",
  },
  skips: (file) => file.isTest,
  visit: {
    call_expression: using(["encoding/json"], (call, go) => {
      const argument = decodedInto(call, go);
      const target = argument?.child("operator")?.type === "&" ? argument.child("operand") : argument;
      const name = target?.type === "identifier" ? go.declarationOf(target) : undefined;
      if (!name || name.parent?.type === "parameter_declaration") return;
      const isLoose = formatType(withoutPointer(go.typeOf(name))) === "map[string]any";
      const reads = isLoose
        ? go.usesOf(name).filter((use) => use !== target && !onlyTestsEmptiness(use, go))
        : [];
      const knowsKeys = reads.length > 0 && reads.every((use) => readsFixedKey(use, go));
      go.expect(call, !knowsKeys, `decode into a struct with the fields that are read from ${name.text}`);
    }),
  },
});
