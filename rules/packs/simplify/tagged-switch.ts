import { defineChecks, type Found, staticcheck } from "@/rules/check-table";
import { binaryOf, casesOf, ifChainFrom, isPlain, isSame } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import { commonLinters } from "@/rules/sources";

const MESSAGE = "could use tagged switch on {subject}";
const JUMPS = ["break_statement", "continue_statement", "fallthrough_statement"] as const;

/** The left side of each `==` that `||` joins; undefined stands for any other operand. */
function subjectsOf(condition: GoNode | undefined): (GoNode | undefined)[] {
  const binary = binaryOf(condition);
  if (binary?.operator === "||") return [...subjectsOf(binary.left), ...subjectsOf(binary.right)];
  return [
    binary?.operator === "==" && isPlain(condition!) ? unparenthesized(condition!).children[0] : undefined,
  ];
}

function oneSubject(conditions: readonly (GoNode | undefined)[]): Found | undefined {
  const subjects = conditions.flatMap(subjectsOf);
  const [first] = subjects;
  if (!first || !subjects.every((subject) => isSame(first, subject))) return undefined;
  return {
    advice: `write switch ${first.text}, with the values as its cases`,
    words: { subject: first.text },
  };
}

export default defineChecks({
  id: "tagged-switch",
  severity: "style",
  docs: {
    summary: "Switch on a value that every branch compares.",
    site: "A chain of `else if`, or a `switch` with no value, whose conditions all compare one value with `==`.",
    why: "The value is named once, and the compiler rejects a constant that is listed twice.",
    bad: `func price(size string) int {
	if size == "small" {
		return 2
	} else if size == "large" {
		return 4
	}
	return 3
}`,
    good: `func price(size string) int {
	switch size {
	case "small":
		return 2
	case "large":
		return 4
	}
	return 3
}`,
    source: commonLinters,
    notes: "A chain may stay if a branch has a `break` or a `continue`, or a condition has a call.",
  },
  checks: [
    {
      peers: [staticcheck("QF1002", MESSAGE)],
      on: ["expression_switch_statement"],
      find: ({ node }) =>
        node.child("value")
          ? undefined
          : oneSubject(casesOf(node).flatMap((clause) => clause.child("value")?.children ?? [])),
    },
    {
      peers: [staticcheck("QF1003", MESSAGE)],
      on: ["if_statement"],
      find({ node }, go) {
        if (node.field === "alternative" || node.child("alternative")?.type !== "if_statement")
          return undefined;
        const chain = ifChainFrom(node);
        const resists = (link: GoNode): boolean =>
          link.child("initializer") !== undefined ||
          JUMPS.some((jump) => go.all(jump, link.child("consequence")).length > 0);
        return chain.some(resists) ? undefined : oneSubject(chain.map((link) => link.child("condition")));
      },
    },
  ],
});
