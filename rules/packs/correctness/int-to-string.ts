import { conversionOf } from "@/rules/go/callees";
import { basicName, isInteger, isString } from "@/rules/go/types/predicates";
import type { Type } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const CHARACTERS = ["uint8", "int32", "untyped rune"];

function describe(type: Type): string {
  return type.kind === "named" ? `${type.name} (${basicName(type)})` : basicName(type);
}

export default defineRule({
  id: "int-to-string",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "stringintconv",
      message: "conversion from {from} to {to} yields a string of one rune, not a string of digits",
      lacks: "values whose type is a type parameter or comes from a dependency",
    },
  ],
  docs: {
    summary: "Do not convert a number to a string with `string(n)`.",
    site: "A conversion of an integer to a string type.",
    why: 'It gives the character with that code, not the digits: `string(65)` is "A".',
    bad: `func label(id int) string {
	return "item " + string(id)
}`,
    good: `func letter(index int) string {
	return string(rune('a' + index))
}`,
    source: commonLinters,
  },
  visit: {
    call_expression(call, go) {
      const conversion = conversionOf(call, go);
      if (!conversion || !isString(conversion.type)) return;
      const from = go.typeOf(conversion.value);
      if (!isInteger(from)) return;
      go.expect(
        call,
        CHARACTERS.includes(basicName(from)),
        "use strconv.Itoa for the digits, or convert to rune first for the character",
        {
          words: { from: describe(from), to: describe(conversion.type) },
        },
      );
    },
  },
});
