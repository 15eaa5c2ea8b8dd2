import type { GoNode } from "@/rules/go/node";
import { isExported, receiverTypeParameters } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { interfaceMethods } from "@/rules/go/types/members";
import { identical } from "@/rules/go/types/relations";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

function checkAssertion(value: GoNode | undefined, target: GoNode, go: Visit<unknown, never>): void {
  if (target.type === "pointer_type") return;
  const from = go.typeOf(value);
  const had = interfaceMethods(from);
  const wanted = had?.length ? interfaceMethods(go.typeOf(target)) : undefined;
  if (!had || !wanted) return;
  const owner = target.closest("function_declaration", "method_declaration");
  if (owner && (owner.child("type_parameters") || receiverTypeParameters(owner).length > 0)) return;
  const method = wanted.find(({ name, path, type }) =>
    had.some(
      (own) =>
        own.name === name && (isExported(name) || own.path === path) && identical(own.type, type) === false,
    ),
  )?.name;
  if (!method) return go.expect(target, true, "");
  go.expect(target, false, `this always fails: the two interfaces disagree on the signature of ${method}`, {
    words: { from: formatType(from), to: formatType(go.typeOf(target)), method, form: target.parent!.type },
  });
}

export default defineRule({
  id: "impossible-assertion",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "ifaceassert",
      message:
        "impossible type assertion: no type can implement both {from} and {to} (conflicting types for {method} method)",
      lacks: "the interfaces of dependencies, and generic functions",
    },
    {
      linter: "staticcheck",
      check: "SA5010",
      message: "impossible type assertion; {from} and {to} contradict each other:",
      when: ({ form }) => form === "type_assertion_expression",
      lacks: "the interfaces of dependencies, and generic functions",
    },
  ],
  docs: {
    summary: "Do not assert an interface that the value cannot have.",
    site: "A type assertion, or a case of a type switch, from one interface with methods to another.",
    why: "Where both have a method of one name with different signatures, no type has both, and the assertion always fails.",
    bad: `import "io"

func stop(c io.Closer) {
	if s, ok := c.(interface{ Close() }); ok {
		s.Close()
	}
}`,
    good: `import "io"

func stop(c io.Closer) {
	if s, ok := c.(interface{ Stop() }); ok {
		s.Stop()
	}
}`,
    source: commonLinters,
  },
  visit: {
    type_assertion_expression(assertion, go) {
      checkAssertion(assertion.child("operand"), assertion.child("type")!, go);
    },
    type_case(clause, go) {
      for (const target of clause.childrenIn("type"))
        checkAssertion(clause.parent!.child("value"), target, go);
    },
  },
});
