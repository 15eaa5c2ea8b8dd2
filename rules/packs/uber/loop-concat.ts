import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { methodCall } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

/** The statements of a loop's body, then those of its `if` and `else` blocks. */
function stepsOf(body: GoNode): GoNode[] {
  const steps = [...body.children];
  for (const step of steps) {
    if (step.type !== "if_statement") continue;
    for (const branch of step.children) if (branch.type === "block") steps.push(...branch.children);
  }
  return steps;
}

/** The declaration of `s`, for `s += x` on a string from outside the loop. */
function grownBy(step: GoNode, loop: GoNode, go: GoView): GoNode | undefined {
  const target = step.child("operator")?.type === "+=" ? step.child("left")?.children[0] : undefined;
  const name = target?.type === "identifier" ? go.declarationOf(target) : undefined;
  if (!name || loop.contains(name)) return undefined;
  return isType(go.typeOf(name), "string") ? name : undefined;
}

export default defineRule({
  id: "loop-concat",
  severity: "design",
  optIn: true,
  peers: [
    {
      linter: "perfsprint",
      message: "concat-loop: string concatenation in a loop",
      settings: ["concat-loop", "loop-other-ops"],
      follow: (settings, version) =>
        version === 1 || settings["concat-loop"] === false
          ? undefined
          : { read: settings["loop-other-ops"] === true },
    },
  ],
  options: z.strictObject({ read: flag("Also report a string that the loop reads or resets.") }),
  docs: {
    summary: "Build a string in a loop with `strings.Builder`, not with `+=`.",
    site: "A loop that adds to a local string from outside it, or that calls `WriteString`.",
    why: "Each `+=` copies all that the string holds so far, so the time grows with the square of its length.",
    bad: `func glue(parts []string) string {
	all := ""
	for _, part := range parts {
		all += part
	}
	return all
}`,
    good: `import "strings"

func glue(parts []string) string {
	var all strings.Builder
	for _, part := range parts {
		all.WriteString(part)
	}
	return all.String()
}`,
    source: uberGuide,
    notes:
      "Most such loops are short, so the rule is opt-in. A loop that also reads the string is not checked.",
  },
  visit: {
    for_statement(loop, go) {
      const steps = stepsOf(loop.child("body")!);
      const isOnlyGrown = (name: GoNode): boolean =>
        go
          .usesOf(name)
          .every((use) => !loop.contains(use) || grownBy(use.parent!.parent!, loop, go) === name);
      const growing = steps.find((step) => {
        const name = grownBy(step, loop, go);
        return name && (go.options.read || isOnlyGrown(name));
      });
      const site = growing ?? steps.find((step) => methodCall(step.children[0])?.name === "WriteString");
      if (site) go.expect(site, !growing, "collect the text in a strings.Builder");
    },
  },
});
