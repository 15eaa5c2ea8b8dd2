import { defineChecks, gocritic, isInDeclaredFunction } from "@/rules/check-table";
import { isSame } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, isBlank, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { commonLinters } from "@/rules/sources";

const unsliced = (node: GoNode): GoNode =>
  node.type === "slice_expression" ? unparenthesized(node.children[0]!) : node;

function growsAnother(target: GoNode, call: GoNode, go: GoView): boolean {
  const [first, second] = argumentsOf(call);
  if (!first || isBlank(target) || isSame(target, unsliced(first))) return false;
  // `xs = append(front, xs...)` puts something in front.
  if (second?.type === "variadic_argument" && isSame(target, unsliced(second.children[0]!))) return false;
  if (target.type === "index_expression" && first.type !== "index_expression") return false;
  if (first.type === "slice_expression")
    return !["array", "unknown"].includes(go.typeOf(unsliced(first)).kind);
  return /^(?:identifier|(?:index|selector)_expression)$/.test(first.type);
}

export default defineChecks({
  id: "append-assign",
  severity: "design",
  docs: {
    summary: "Assign the result of `append` to the slice that it extends.",
    site: "A call to `append` whose result goes to another variable than its first argument.",
    why: "The two slices may share one array, so that a later append to one overwrites the other. Or one of the names is a slip.",
    bad: `func withHelp(args []string) []string {
	all := append(args, "--help")
	return all
}`,
    good: `import "slices"

func withHelp(args []string) []string {
	all := slices.Clone(args)
	all = append(all, "--help")
	return all
}`,
    source: commonLinters,
  },
  checks: [
    {
      peers: [gocritic("appendAssign", "append result not assigned to the same slice")],
      on: ["call_expression"],
      find({ node }, go) {
        const values = node.parent!;
        if (values.field !== "right" || !go.isBuiltin(node.children[0], "append")) return undefined;
        if (values.type !== "expression_list") return undefined;
        const target = values.parent!.child("left")?.children[values.children.indexOf(node)];
        if (!target || !growsAnother(target, node, go) || !isInDeclaredFunction(node)) return undefined;
        return {
          advice: `assign the result to the slice that it extends, or copy that into ${target.text} first`,
        };
      },
    },
  ],
});
