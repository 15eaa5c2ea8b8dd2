import { methodCall } from "@/rules/go/syntax";
import { defineHouseRule } from "./house-rule";
import { visitDeclarations, within, type Declaration } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { factsOfKind } from "./model/type-model";
import { fieldPath, type FieldPath } from "./model/type-ref";

interface Call {
  kind: "call";
  through: FieldPath;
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
      const through = call && fieldPath(call.receiver, go);
      if (!through?.fields.length || through.root.path || through.root.name !== within(node).receiver) return;
      go.fact(node, { kind: "call", through, method: call?.name ?? "" });
    },
  },
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const pkg of packages) {
      for (const fact of factsOfKind(pkg, "call")) {
        const {
          through: { root, fields },
          method,
        } = fact.data;
        const struct = model.resolve(root, pkg);
        if (!model.isClass(struct) || !fields.every((name) => model.fieldOf(struct, name)?.field.isEmbedded))
          continue;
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
