import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, stringValue } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { implementsError } from "@/rules/go/types/predicates";
import { defaultType } from "@/rules/go/types/universe";
import { defineRule, using, type Visit } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";
import { conversionFor, isSimpleFormat, type Kind, KINDS } from "./conversions";

interface Options {
  kinds: Kind[];
}

const CONVERTING = ["Itoa", "FormatInt", "FormatUint", "FormatBool"];

function check(call: GoNode, go: Visit<Options, never>): void {
  if (go.isCallTo(call, "strconv", CONVERTING)) return go.expect(call, true, "");
  if (!go.isCallTo(call, "fmt", ["Sprint", "Sprintf"])) return;
  const values = argumentsOf(call);
  const value = values.at(-1);
  const callee = call.children[0]!.text.endsWith("f") ? "fmt.Sprintf" : "fmt.Sprint";
  if (!value || value.type === "variadic_argument" || values.length > (callee === "fmt.Sprint" ? 1 : 2))
    return;
  const isBareFormat = callee === "fmt.Sprintf" && values.length === 1;
  if (isBareFormat && !go.options.kinds.includes("sprintf1")) return;
  const format = values.length === 1 ? "%v" : stringValue(values[0])?.replace("%[1]", "%");
  if (!format || !isSimpleFormat(format)) return;
  const valueType = defaultType(go.typeOf(value));
  const isError = go.options.kinds.includes("err-error") && implementsError(valueType);
  const type = isBareFormat ? "string" : isError ? "error" : formatType(valueType);
  // Only an array in a variable can be sliced.
  if (valueType.kind === "array" && value.type !== "identifier") return;
  const conversion = conversionFor(format, type);
  if (!conversion?.kinds.every((kind) => go.options.kinds.includes(kind))) return;
  const { kinds, name } = conversion;
  const way = name.replace("faster ", "").replace("just using the string", "the string itself");
  const text = conversion.code?.replace("$", () => value.text);
  go.expect(call, false, `use ${way} instead of ${callee}`, {
    words: { kind: kinds[0].replace("err-error", "error-format"), callee, name },
    fix: () => (text ? { edits: [{ from: call, text }], imports: ["strconv"] } : undefined),
  });
}

export default defineRule<never, Options>({
  id: "prefer-strconv",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "perfsprint",
      message: "{kind}: {callee} can be replaced with {name}",
      lacks: "values whose types come from dependencies",
      settings: [...KINDS],
      follow: (settings) => ({
        kinds: KINDS.filter((kind) =>
          kind === "err-error"
            ? settings[kind] === true && settings["error-format"] !== false
            : settings[kind] !== false,
        ),
      }),
    },
  ],
  options: z.strictObject({
    kinds: z
      .array(z.enum(KINDS))
      .default(["integer-format", "int-conversion", "bool-format"])
      .describe("The conversions to report, by the names of perfsprint's settings."),
  }),
  docs: {
    summary: "Turn one number or bool into text with `strconv`, not with `fmt`.",
    site: "A call to `strconv` that formats an integer or a bool, or to `fmt.Sprint` or `fmt.Sprintf` that does no more.",
    why: "`fmt` reads a format and inspects the value at run time, which takes about twice as long, and accepts a value of the wrong type.",
    bad: `import "fmt"

func label(n int) string { return fmt.Sprintf("%d", n) }`,
    good: `import "strconv"

func label(n int) string { return strconv.Itoa(n) }`,
    source: uberGuide,
    notes: "A value of a named type is not checked, because it may have a `String` method.",
  },
  visit: { call_expression: using(["strconv", "fmt"], check) },
});
