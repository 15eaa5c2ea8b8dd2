import * as z from "zod";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, parametersIn } from "@/rules/go/syntax";
import { coreType } from "@/rules/go/types/generics";
import { isInteger, isString } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { defineRule, using } from "@/rules/rule";
import { flag } from "@/rules/peers";
import { modernizers } from "@/rules/sources";
import { isSame } from "./choice";

const options = z.strictObject({
  customOrders: flag("Also report sorts in an order of their own, which need a new comparison function."),
});

const SUCCESSORS = new Map(
  Object.entries({
    Sort: ["Strings", "Ints", "Float64s"],
    IsSorted: ["StringsAreSorted", "IntsAreSorted", "Float64sAreSorted"],
    SortFunc: ["Slice", "Sort"],
    SortStableFunc: ["SliceStable", "Stable"],
    IsSortedFunc: ["IsSorted", "SliceIsSorted"],
  }).flatMap(([successor, names]) => names.map((name) => [name, successor])),
);

/** Whether a function is `func(i, j int) bool { return slice[i] < slice[j] }`. */
function isAscending(less: GoNode | undefined, slice: GoNode): boolean {
  const [only, other] = less?.child("body")?.children ?? [];
  const test = only?.type === "return_statement" && !other ? only.children[0]?.children[0] : undefined;
  if (test?.type !== "binary_expression" || operatorOf(test) !== "<") return false;
  const parameters = parametersIn(less?.child("parameters"));
  return test.children.every(
    ({ type, children: [whole, index] }, at) =>
      type === "index_expression" && isSame(whole, slice) && isSame(index, parameters[at]?.name),
  );
}

/** `<` leaves a NaN where it is, and `slices.Sort` puts it first. */
function hasTotalOrder(slice: GoNode, go: GoView): boolean {
  const type = coreType(go.typeOf(slice));
  return type.kind === "slice" && (isInteger(type.element) || isString(type.element));
}

export default defineRule<never, z.infer<typeof options>>({
  id: "slices-sort",
  severity: "style",
  go: "1.21",
  fixable: true,
  options,
  peers: [
    { linter: "modernize", check: "slicessort", message: "{ascending} can be modernized using slices.Sort" },
    {
      linter: "revive",
      check: "use-slices-sort",
      message: "replace sort.{name} by slices.{successor}",
      follow: () => ({ customOrders: true }),
    },
  ],
  docs: {
    summary: "Sort a slice in ascending order with `slices.Sort`.",
    site: "A call of `slices.Sort` or `IsSorted`, of their forerunners such as `sort.Strings`, or of `sort.Slice` with a plain `<`.",
    why: "One generic function serves every ordered type, and the compiler checks its argument. `sort.Slice` takes anything, and works through reflection.",
    bad: `import "sort"

func order(ids []int64) {
	sort.Slice(ids, func(i, j int) bool { return ids[i] < ids[j] })
}`,
    good: `import "slices"

func order(ids []int64) {
	slices.Sort(ids)
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["sort", "slices"], (call, go) => {
      const { path, name = "" } = go.member(call.children[0]) ?? {};
      const { customOrders } = go.options;
      if (path === "slices" && /^(?:Sort|IsSorted)/.test(name) && (customOrders || !name.endsWith("Func")))
        return go.expect(call, true, "");
      const successor = path === "sort" ? SUCCESSORS.get(name) : undefined;
      const [slice, less] = argumentsOf(call);
      if (!successor || !slice) return;
      const ascends = name === "Slice" && isAscending(less, slice);
      const simplest = ascends ? "Sort" : successor;
      const isPlain = !simplest.endsWith("Func");
      if (!isPlain && !customOrders) return;
      go.expect(call, false, `call slices.${simplest} instead of sort.${name}`, {
        words: { name, successor, ...(ascends && { ascending: "sort.Slice" }) },
        fix: () =>
          isPlain && slice.type !== "nil" && (!ascends || hasTotalOrder(slice, go))
            ? { edits: [{ from: call, text: `slices.${simplest}(${slice.text})` }], imports: ["slices"] }
            : undefined,
      });
    }),
  },
});
