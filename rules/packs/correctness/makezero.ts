import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { isAssigned, valueGivenTo } from "@/rules/go/writes";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  always: flag("Report every slice that is made with a length and no capacity."),
});

/** Whether an assignment makes a slice with only a length for this target; undefined if it makes no slice. */
function getsLength(target: GoNode, go: GoView): boolean | undefined {
  const value = isAssigned(target) ? valueGivenTo(target) : undefined;
  const [type, length, capacity] =
    value && go.isBuiltin(value.child("function"), "make") ? argumentsOf(value) : [];
  const isSlice =
    type &&
    type.type !== "qualified_type" &&
    type.type !== "selector_expression" &&
    underlying(go.typeOf(type)).kind === "slice";
  return isSlice ? !capacity && length?.text !== "0" : undefined;
}

function isWaived(call: GoNode, go: GoView): boolean {
  return go.comments.some(({ row, text }) => row === call.row && /^\/[/*]\s*nozero\b/.test(text));
}

export default defineRule<never, z.infer<typeof options>>({
  id: "makezero",
  severity: "design",
  peers: [
    {
      linter: "makezero",
      message: "{problem}",
      lacks: "package-level variables",
      settings: ["always"],
      follow: (settings) => ({ always: settings.always === true }),
    },
  ],
  options,
  docs: {
    summary: "Do not append to a slice that was made with a length.",
    site: "An `append` to a local slice that the function made.",
    why: "`make([]T, n)` holds n zeros already, and `append` adds after them. Usually n was meant as the capacity.",
    bad: `func doubled(numbers []int) []int {
	result := make([]int, len(numbers))
	for _, n := range numbers {
		result = append(result, 2*n)
	}
	return result
}`,
    good: `func doubled(numbers []int) []int {
	result := make([]int, 0, len(numbers))
	for _, n := range numbers {
		result = append(result, 2*n)
	}
	return result
}`,
    source: commonLinters,
    notes: "A `// nozero` comment on the line says that the zeros are intended.",
  },
  visit: {
    call_expression(call, go) {
      if (go.options.always && go.isBuiltin(call.children[0], "make")) {
        const target = call
          .parent!.parent!.child("left")
          ?.children.find((each) => valueGivenTo(each) === call);
        if (!target || !getsLength(target, go) || isWaived(call, go)) return;
        const problem = `slice \`${target.text}\` does not have non-zero initial length`;
        return go.expect(target, false, "make the slice empty, and append to it", { words: { problem } });
      }
      const slice = go.isBuiltin(call.children[0], "append") ? argumentsOf(call)[0] : undefined;
      const variable = slice?.type === "identifier" ? go.declarationOf(slice) : undefined;
      if (!variable) return;
      const made = [variable, ...go.usesOf(variable)].flatMap((name) =>
        name.start < call.start ? (getsLength(name, go) ?? []) : [],
      );
      if (made.length === 0 || isWaived(call, go)) return;
      go.expect(
        call,
        !made.includes(true),
        `${variable.text} starts with zeros: make it with a length of 0 and a capacity`,
        {
          words: { problem: `append to slice \`${variable.text}\` with non-zero initialized length` },
        },
      );
    },
  },
});
