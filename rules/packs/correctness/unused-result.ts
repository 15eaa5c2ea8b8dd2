import * as z from "zod";
import { calledName } from "@/rules/go/callees";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, parametersIn } from "@/rules/go/syntax";
import { isType, isTypeOrPointer } from "@/rules/go/types/predicates";
import { settingsIn, stringsIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { idsIn } from "./staticcheck/checks";

const PURE_TO_VET = new Set(
  Object.entries({
    context: "WithCancel WithDeadline WithTimeout WithValue",
    errors: "New",
    fmt: "Append Appendf Appendln Errorf Sprint Sprintf Sprintln",
    maps: "All Clone Collect Equal EqualFunc Keys Values",
    slices: `All AppendSeq Backward BinarySearch BinarySearchFunc Chunk Clip Clone Collect Compact CompactFunc
    Compare CompareFunc Concat Contains ContainsFunc Delete DeleteFunc Equal EqualFunc Grow Index IndexFunc
    Insert IsSorted IsSortedFunc Max MaxFunc Min MinFunc Repeat Replace Sorted SortedFunc SortedStableFunc Values`,
    sort: "Reverse",
  }).flatMap(([path, names]) => names.split(/\s+/).map((name) => `${path}.${name}`)),
);

const PURE_TO_STATICCHECK = [
  "errors.New",
  "net/http.Request.WithContext",
  "sort.Reverse",
  ...idsIn("fmt", "Errorf Sprint Sprintf"),
  ...idsIn(
    "strings",
    `Map Repeat Replace Title ToLower ToLowerSpecial ToTitle ToTitleSpecial ToUpper ToUpperSpecial Trim
     TrimFunc TrimLeft TrimLeftFunc TrimPrefix TrimRight TrimRightFunc TrimSpace TrimSuffix`,
  ),
  ...idsIn("time", "Now Parse ParseInLocation Unix UnixMicro UnixMilli"),
  ...idsIn(
    "time.Time",
    `Add AddDate After Before Clock Compare Date Day Equal Format Hour In IsZero Local Minute Month Round
     Second String Sub Truncate UTC Unix UnixMicro UnixMilli UnixNano Weekday Year YearDay Zone`,
  ),
];

const options = z.strictObject({
  functions: z
    .array(z.string())
    .optional()
    .describe("The functions to check in place of those that vet does, such as `path.Join`."),
  stringMethods: z
    .array(z.string())
    .default(["Error", "String"])
    .describe("The methods to check, where they take nothing and return a string."),
});

type Options = z.infer<typeof options>;

/** The name that vet gives to the function of a call, if its result must be used. */
function pureCallee(call: GoNode, go: Visit<Options, never>): string | undefined {
  const { functions, stringMethods } = go.options;
  const member = go.member(call.children[0]);
  if (member || call.children[0]!.type === "identifier") {
    const id = member ? `${member.path}.${member.name}` : functions && go.callee(call)?.id;
    return id && (functions?.includes(id) ?? PURE_TO_VET.has(id)) ? id : undefined;
  }
  if (argumentsOf(call).length > 0 || !stringMethods.includes(calledName(call))) return undefined;
  const method = go.callee(call);
  if (method?.kind !== "method" || !isType(go.typeOf(call), "string")) return undefined;
  return `(${method.hasPointerReceiver ? "*" : ""}${method.id.slice(0, -method.name.length - 1)}).${method.name}`;
}

const NAMES = new Set(PURE_TO_STATICCHECK.map((id) => id.slice(id.lastIndexOf(".") + 1)));

/** A benchmark may make such a call just to time it. */
function isPureToStaticcheck(call: GoNode, go: Visit<Options, never>): boolean {
  if (!NAMES.has(calledName(call)) || !PURE_TO_STATICCHECK.includes(go.callee(call)?.id ?? "")) return false;
  const parameters = go.isTest ? parametersIn(enclosingFunction(call)?.child("parameters")) : [];
  return !parameters.some(({ type }) => isTypeOrPointer(go.typeOf(type), "testing.B"));
}

export default defineRule<never, Options>({
  id: "unused-result",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "unusedresult",
      message: "result of {name} call not used",
      settings: ["settings"],
      follow(settings) {
        const own = settingsIn(settingsIn(settings.settings).unusedresult);
        const list = (value: unknown): string[] | undefined =>
          value === undefined ? undefined : stringsIn(value).flatMap((text) => text.split(","));
        return { functions: list(own.funcs), stringMethods: list(own.stringmethods) };
      },
    },
    {
      linter: "staticcheck",
      check: "SA4017",
      message: "{pure} doesn't have side effects and its return value is ignored",
      lacks: "functions outside the standard library",
    },
  ],
  options,
  docs: {
    summary: "Use the result of a function that does nothing else.",
    site: "A call of a function such as `fmt.Errorf` or `slices.Delete`, or of a `String` or `Error` method; and any of `strings` or `time` whose result is dropped.",
    why: "The result is all that such a call is for. Usually a `return` or an assignment is missing.",
    bad: `import "fmt"

func check(size int) error {
	if size < 0 {
		fmt.Errorf("negative size %d", size)
	}
	return nil
}`,
    good: `import "fmt"

func check(size int) error {
	if size < 0 {
		return fmt.Errorf("negative size %d", size)
	}
	return nil
}`,
    source: commonLinters,
  },
  visit: {
    call_expression(call, go) {
      const name = pureCallee(call, go);
      if (call.parent!.type !== "expression_statement") return name ? go.expect(call, true, "") : undefined;
      const pure = isPureToStaticcheck(call, go) ? calledName(call) : undefined;
      if (name ?? pure)
        go.expect(call, false, `use the result of ${calledName(call)}`, { words: { name, pure } });
    },
  },
});
