import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { type Declared, agreedTypes, keyOf, typesDeclaredIn } from "@/rules/go/package-types";
import { argumentsOf, stringValue } from "@/rules/go/syntax";
import { isBasicType, writtenType } from "@/rules/go/written-type";
import { type Details, using, type Visit, defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";
import { type Conversion, KINDS, type Kind, conversionFor, isSimpleFormat } from "./conversions";

type Data = { callee: string; format: string; key: string } | { declares: Declared[] };

interface Options {
  kinds: Kind[];
}

const CONVERTING = ["Itoa", "FormatInt", "FormatUint", "FormatBool"];

function enabled(conversion: Conversion | undefined, { kinds }: Options): Conversion | undefined {
  return conversion?.kinds.every((kind) => kinds.includes(kind)) ? conversion : undefined;
}

function finding(callee: string, { kinds: [kind], name }: Conversion): [advice: string, details: Details] {
  const way = name.replace("faster ", "").replace("just using the string", "the string itself");
  return [
    `use ${way} instead of ${callee}`,
    { words: { kind: kind.replace("err-error", "error-format"), callee, name } },
  ];
}

function check(call: GoNode, go: Visit<Options, Data>): void {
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
  const type = isBareFormat ? "string" : writtenType(value, go);
  const key = type ? undefined : keyOf(value, go);
  if (key) return go.fact(call, { callee, format, key });
  // Only an array in a variable can be sliced.
  if (!type || (/^\[\w/.test(type) && value.type !== "identifier")) return;
  const conversion = enabled(conversionFor(format, type), go.options);
  if (!conversion) return;
  const [advice, details] = finding(callee, conversion);
  const text = conversion.code?.replace("$", () => value.text);
  go.expect(call, false, advice, {
    ...details,
    fix: () => (text ? { edits: [{ from: call, text }], imports: ["strconv"] } : undefined),
  });
}

export default defineRule<Data, Options>({
  id: "prefer-strconv",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "perfsprint",
      message: "{kind}: {callee} can be replaced with {name}",
      lacks: "a value whose type is written only in another package",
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
    notes:
      "The value's type must be written in its function, or on every field or function of that name in its package. Only the first kind has a fix.",
  },
  visit: {
    call_expression: using(["strconv", "fmt"], check),
    source_file(root, go) {
      const declares = typesDeclaredIn(
        go,
        (type) => isBasicType(type) || type === "[]byte" || type === "error",
      );
      if (declares.length > 0) go.fact(root, { declares });
    },
  },
  judgePackage({ facts }, judge) {
    const keys = new Set<string>();
    for (const { data } of facts) if ("key" in data) keys.add(data.key);
    if (keys.size === 0) return;
    const declared: Declared[] = [];
    for (const { data } of facts) {
      if ("declares" in data) for (const one of data.declares) if (keys.has(one[0])) declared.push(one);
    }
    const types = agreedTypes(declared);
    for (const fact of facts) {
      if (!("key" in fact.data)) continue;
      const { callee, format, key } = fact.data;
      const conversion = enabled(conversionFor(format, types.get(key) ?? ""), judge.options);
      if (conversion) judge.expect(fact, false, ...finding(callee, conversion));
    }
  },
});
