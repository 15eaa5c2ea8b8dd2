import * as z from "zod";
import { defineChecks, gocritic, isInDeclaredFunction, withSetting } from "@/rules/check-table";
import { ifChainFrom } from "@/rules/go/forms";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  minThreshold: z
    .int()
    .min(0)
    .default(2)
    .describe("The number of `else` branches that makes a chain too long."),
});

export default defineChecks<z.infer<typeof options>>({
  id: "if-else-chain",
  severity: "style",
  options,
  docs: {
    summary: "Write a long chain of `else if` as a `switch`.",
    site: "An `if` with two or more `else` branches, none of which declares a variable before its condition.",
    why: "A switch lines its conditions up, so the reader sees at once that exactly one branch runs.",
    bad: `func sign(n int) (s string) {
	if n < 0 {
		s = "-"
	} else if n > 0 {
		s = "+"
	} else {
		s = "0"
	}
	return s
}`,
    good: `func sign(n int) string {
	switch {
	case n < 0:
		return "-"
	case n > 0:
		return "+"
	default:
		return "0"
	}
}`,
    source: commonLinters,
    notes: "In a switch, a `break` that is to leave a loop needs a label.",
  },
  checks: [
    {
      peers: [withSetting(gocritic("ifElseChain", "rewrite if-else to switch statement"), "minThreshold")],
      on: ["if_statement"],
      find({ node }, go) {
        const isFirst = node.field !== "alternative" || node.parent!.child("initializer");
        if (!isFirst || !node.child("alternative")) return undefined;
        const chain = ifChainFrom(node);
        if (chain.some((link) => link.child("initializer"))) return undefined;
        const branches = chain.filter((link) => link.child("alternative")).length;
        if (branches < go.options.minThreshold || !isInDeclaredFunction(node)) return undefined;
        return { advice: "write this chain as a switch" };
      },
    },
  ],
});
