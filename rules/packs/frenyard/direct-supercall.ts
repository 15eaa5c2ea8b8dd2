import { methodCall } from "@/rules/go/syntax";
import { defineHouseRule } from "./house-rule";
import { type Declaration, typeIdOf, visitDeclarations, within } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { factsOfKind } from "./model/type-model";

interface Call {
  kind: "call";
  /** The id of the method's own struct, and the fields that the call names on the way. */
  root: string;
  fields: string[];
  method: string;
}

export default defineHouseRule<Declaration | Call>({
  id: "direct-supercall",
  severity: "design",
  docs: {
    summary: "Make a supercall through the directly embedded struct, not one embedded further down.",
    site: "A call, in a struct's method, that names an embedded struct on the way to a method: `b.Base.Draw()`. Mathematical structs are exempt.",
    why: "If the struct in between later overrides the method, a call that skips it skips the override too.",
    bad: `type Base struct{}

func (b *Base) Draw() {}

type Panel struct{ Base }

type Dialog struct{ Panel }

func (d *Dialog) Draw() { d.Base.Draw() }`,
    good: `type Base struct{}

func (b *Base) Draw() {}

type Panel struct{ Base }

type Dialog struct{ Panel }

func (d *Dialog) Draw() { d.Panel.Draw() }`,
  },
  visit: {
    ...visitDeclarations,
    call_expression(node, go) {
      const call = methodCall(node);
      const fields: string[] = [];
      let value = call?.receiver;
      for (; value?.type === "selector_expression"; value = value.child("operand"))
        fields.unshift(value.child("field")!.text);
      const root = fields.length > 0 ? typeIdOf(value, go)?.id : undefined;
      if (call && root === `${go.importPath}.${within(node).receiver}`)
        go.fact(node, { kind: "call", root, fields, method: call.name });
    },
  },
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const pkg of packages) {
      for (const fact of factsOfKind(pkg, "call")) {
        const { root, fields, method } = fact.data;
        const struct = model.find(root);
        if (!model.isClass(struct) || !fields.every((name) => model.embeds(struct, name))) continue;
        const direct = model
          .supersWith(struct, method)
          .filter((inner) => model.familyOf(inner).some(({ name }) => name === fields[0]));
        if (!direct[0]) continue;
        const complies = fields.length === 1 && direct.some(({ name }) => name === fields[0]);
        judge.expect(
          fact,
          complies,
          `call ${method} through ${direct[0].name}, which ${struct.name} embeds directly`,
        );
      }
    }
  },
});
