import { defineChecks, type Found, staticcheck } from "@/rules/check-table";
import { editBetween } from "@/rules/go/edits";
import type { GoNode } from "@/rules/go/node";
import { selectMember } from "@/rules/go/types/members";
import type { GoObject } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { commonLinters } from "@/rules/sources";

const isDouble = (node: GoNode): boolean =>
  node.type === "selector_expression" && node.children[0]!.type === "selector_expression";

const pathOf = (fields: readonly GoObject[]): string => fields.map(({ name }) => name).join(".");

/** Whether `a.c` selects what `a.B.c` does, by the same way. */
function isPromoted(selector: GoNode, go: GoView): boolean {
  const [inner, name] = selector.children as [GoNode, GoNode];
  if (!go.objectOf(inner)?.isEmbedded) return false;
  const base = go.typeOf(inner.children[0]);
  if (base.kind === "named" && base.underlying.kind === "pointer") return false;
  const field = selectMember(base, inner.children[1]!.text, go.importPath);
  const long = field && selectMember(field.object.type, name.text, go.importPath);
  const short = selectMember(base, name.text, go.importPath);
  if (!long || !short) return false;
  // A member of a dependency's type has an id only if no other type can supply it.
  if (short.object.kind === "unknown") return short.object.id !== "" && short.object.id === long.object.id;
  return pathOf(short.through) === pathOf([...field.through, field.object, ...long.through]);
}

function needlessFields(outermost: GoNode, go: GoView): Found[] {
  const selectors: GoNode[] = [];
  for (let node: GoNode | undefined = outermost; node?.start === outermost.start; node = node.children[0])
    if (isDouble(node) && isPromoted(node, go)) selectors.push(node);
  return selectors.map(({ children: [inner, name] }, index) => {
    const field = inner!.children[1]!;
    return {
      at: field,
      advice: `leave out ${field.text}: ${name!.text} is promoted from it`,
      words: { field: field.text },
      // Two fields that can each go may not both go.
      fix: index === 0 ? [editBetween(field.start, name!.start, "")] : undefined,
    };
  });
}

export default defineChecks({
  id: "embedded-selector",
  severity: "style",
  fixable: true,
  docs: {
    summary: "Select a promoted field or method without naming the embedded field.",
    site: "A selector that names an embedded field which it could leave out.",
    why: "Embedding exists so that the outer type has the member. Spelling out the way to it ties the code to how the type is put together.",
    bad: `import "sync"

type counter struct{ sync.Mutex }

func lock(c *counter) { c.Mutex.Lock() }`,
    good: `import "sync"

type counter struct{ sync.Mutex }

func lock(c *counter) { c.Lock() }`,
    source: commonLinters,
    notes: "Like staticcheck, it passes over `a.B.c().d`, and any selector inside another.",
  },
  checks: [
    {
      peers: [
        staticcheck(
          "QF1008",
          'could remove embedded field "{field}" from selector',
          "structs that dependencies declare",
        ),
      ],
      on: ["selector_expression"],
      find: ({ node }, go) =>
        isDouble(node) && !node.closest("selector_expression") ? needlessFields(node, go) : undefined,
    },
  ],
});
