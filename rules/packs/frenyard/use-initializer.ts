import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import type { Visit } from "@/rules/rule";
import { defineHouseRule } from "./house-rule";
import { type Declaration, typeIdOf, visitDeclarations, within, type Within } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { factsOfKind } from "./model/type-model";

interface Making {
  kind: "making";
  /** The id of the struct or, for a call, of the function. */
  target: string;
  by: "call" | "literal" | "zero";
  within: Within;
}

function record(at: GoNode, target: string | undefined, by: Making["by"], go: Visit<unknown, Making>): void {
  if (target) go.fact(at, { kind: "making", target, by, within: within(at) });
}

function isAssigned(name: GoNode, go: GoView): boolean {
  return go.usesOf(name).some(({ parent }) => parent?.field === "left" && parent.type === "expression_list");
}

export default defineHouseRule<Declaration | Making>({
  id: "use-initializer",
  severity: "design",
  docs: {
    summary:
      "Make a struct that has a `New…` initializer through it, never from a literal or its zero value.",
    site: "A call of such an initializer, or, outside the struct's initializers, a literal, a `new(T)` or a local `var` of the struct. Mathematical structs are exempt.",
    why: "The initializer may set up more tomorrow, and code that goes round it would silently miss that.",
    bad: `type Queue struct{ _items map[int]bool }

func NewQueuePtr() *Queue { return &Queue{_items: map[int]bool{}} }

func spare() *Queue { return &Queue{} }`,
    good: `type Queue struct{ _items map[int]bool }

func NewQueuePtr() *Queue { return &Queue{_items: map[int]bool{}} }

func spare() *Queue { return NewQueuePtr() }`,
    notes:
      "The zero value is allowed for a struct that also has an `Init…`, in a variable that is assigned later, and beside other results, as in `return T{}, err`. The struct's own methods may spell out a copy. A field that an outer literal leaves out is not seen.",
  },
  visit: {
    ...visitDeclarations,
    literal_value(body, go) {
      const literal = body.parent?.type === "composite_literal" ? body.parent : body;
      const isZero = body.children.length === 0;
      const isFiller =
        literal.parent?.parent?.type === "return_statement" && literal.parent.children.length > 1;
      if (!(isZero && isFiller)) record(literal, typeIdOf(body, go)?.id, isZero ? "zero" : "literal", go);
    },
    call_expression(call, go) {
      const callee = call.child("function");
      if (go.isBuiltin(callee, "new")) return record(call, typeIdOf(call, go)?.id, "zero", go);
      if (/^[Nn]ew/.test((callee?.child("field") ?? callee)?.text ?? ""))
        record(call, go.callee(call)?.id, "call", go);
    },
    var_spec(spec, go) {
      const type = spec.child("value") ? undefined : typeIdOf(spec.child("type"), go);
      if (type?.isPointer !== false) return;
      for (const name of spec.childrenIn("name")) {
        if (go.declarationOf(name) && !isAssigned(name, go)) record(name, type.id, "zero", go);
      }
    },
  },
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const pkg of packages) {
      for (const fact of factsOfKind(pkg, "making")) {
        const { target, by, within: from } = fact.data;
        const struct = by === "call" ? model.madeBy(target) : model.find(target);
        if (!model.isClass(struct)) continue;
        const initializers = model.initializersOf(struct);
        const formal = initializers.find(({ style }) => style !== "Init");
        const isInside =
          struct.pkg === pkg &&
          (initializers.some(({ name }) => name === from.function) ||
            (by === "literal" && from.receiver === struct.name));
        const awaitsInit = by === "zero" && initializers.some(({ style }) => style === "Init");
        if (!formal || isInside || awaitsInit) continue;
        judge.expect(fact, by === "call", `make ${struct.name} with ${formal.name}`);
      }
    }
  },
});
