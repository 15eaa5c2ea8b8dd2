import * as z from "zod";
import { calledName } from "@/rules/go/callees";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import { settingsIn, stringsIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const PURE = new Set(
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

const options = z.strictObject({
  functions: z
    .array(z.string())
    .optional()
    .describe("The functions to check in place of the usual ones, such as `strings.TrimSpace`."),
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
    return id && (functions?.includes(id) ?? PURE.has(id)) ? id : undefined;
  }
  if (argumentsOf(call).length > 0 || !stringMethods.includes(calledName(call))) return undefined;
  const method = go.callee(call);
  if (method?.kind !== "method" || !isType(go.typeOf(call), "string")) return undefined;
  return `(${method.hasPointerReceiver ? "*" : ""}${method.id.slice(0, -method.name.length - 1)}).${method.name}`;
}

export default defineRule<never, Options>({
  id: "unused-result",
  severity: "bug",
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
  ],
  options,
  docs: {
    summary: "Use the result of a function that does nothing else.",
    site: "A call of a function such as `fmt.Errorf` or `slices.Delete`, or of a `String` or `Error` method.",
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
      if (!name) return;
      if (call.parent!.type !== "expression_statement") return go.expect(call, true, "");
      go.expect(call, false, `use the result of ${calledName(call)}`, { words: { name } });
    },
  },
});
