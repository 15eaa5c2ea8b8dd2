import { defineHouseRule } from "./house-rule";
import { type Declaration, typeIdOf, visitDeclarations, within, type Within } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { factsOfKind } from "./model/type-model";

interface Access {
  kind: "access";
  /** Absent for a literal without keys, which sets every field. */
  field?: string;
  /** The id of the struct that declares the field. */
  owner: string;
  within: Within;
}

export default defineHouseRule<Declaration | Access>({
  id: "private-field-access",
  severity: "design",
  docs: {
    summary:
      "Touch a `_` field only from its struct's methods and initializers, or those of a `Details` struct's owner.",
    site: "A use of a field whose name starts with an underscore, or a literal that sets such fields. Mathematical structs are exempt.",
    why: "Go shows a field to its whole package. The underscore promises more: that the struct may change the field without asking anyone.",
    bad: `type Lamp struct{ _lit bool }

func toggle(lamp *Lamp) { lamp._lit = true }`,
    good: `type Lamp struct{ _lit bool }

func (lamp *Lamp) toggle() { lamp._lit = true }`,
  },
  visit: {
    ...visitDeclarations,
    selector_expression(selector, go) {
      const field = selector.child("field");
      if (!field?.text.startsWith("_")) return;
      const object = go.objectOf(selector);
      if (object?.kind !== "field") return;
      const owner = object.id.slice(0, object.id.lastIndexOf("."));
      go.fact(field, { kind: "access", field: field.text, owner, within: within(selector) });
    },
    literal_value(body, go) {
      const owner = body.children.length > 0 ? typeIdOf(body, go)?.id : undefined;
      if (!owner?.startsWith(`${go.importPath}.`)) return;
      const access: Access = { kind: "access", owner, within: within(body) };
      if (body.children[0]?.type !== "keyed_element") return go.fact(body, access);
      for (const {
        children: [key],
      } of body.children) {
        if (key?.text.startsWith("_")) go.fact(key, { ...access, field: key.text });
      }
    },
  },
  judgePackage(pkg, judge) {
    const model = new StructModel([pkg], judge.options);
    for (const fact of factsOfKind(pkg, "access")) {
      const owner = model.find(fact.data.owner);
      if (!model.isClass(owner) || !owner.fields.some(({ data }) => /^_./.test(data.name))) continue;
      const { field = "its `_` fields", within: from } = fact.data;
      const isAllowed = [owner, ...model.ownersOf(owner)].some(
        (struct) =>
          struct.name === from.receiver ||
          model.initializersOf(struct).some(({ name }) => name === from.function),
      );
      judge.expect(fact, isAllowed, `only the methods and initializers of ${owner.name} may touch ${field}`);
    }
  },
});
