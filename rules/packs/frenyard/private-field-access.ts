import { defineHouseRule } from "./house-rule";
import { visitDeclarations, within, type Declaration, type Within } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { factsOfKind, type AnyPackage, type NamedType } from "./model/type-model";
import { fieldPath, typeOfLiteral, type FieldPath } from "./model/type-ref";

interface Access {
  kind: "access";
  /** Absent for a literal without keys, which sets every field. */
  field?: string;
  holder?: FieldPath;
  within: Within;
}

function structsTouched({ field, holder }: Access, model: StructModel, pkg: AnyPackage): NamedType[] {
  const type = holder && model.follow(holder, pkg).type;
  if (field === undefined) return type?.fields.some(({ data }) => /^_./.test(data.name)) ? [type] : [];
  const owner = type && model.fieldOf(type, field)?.owner;
  if (type) return owner ? [owner] : [];
  return model.types.filter(({ fields }) => fields.some(({ data }) => data.name === field));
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
    notes:
      "Where the value's type does not show and several structs have a field of that name, the use complies if any of them may make it.",
  },
  visit: {
    ...visitDeclarations,
    selector_expression(selector, go) {
      const field = selector.child("field");
      if (!field?.text.startsWith("_")) return;
      const holder = fieldPath(selector.child("operand"), go);
      go.fact(field, { kind: "access", field: field.text, holder, within: within(selector) });
    },
    literal_value(body, go) {
      const root = body.children.length > 0 ? typeOfLiteral(body, go) : undefined;
      if (!root || root.path) return;
      const access: Access = { kind: "access", holder: { root, fields: [] }, within: within(body) };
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
      const structs = structsTouched(fact.data, model, pkg).filter((struct) => model.isClass(struct));
      if (!structs[0]) continue;
      const { field = "its `_` fields", within: from } = fact.data;
      const isAllowed = structs
        .flatMap((struct) => [struct, ...model.ownersOf(struct)])
        .some(
          (struct) =>
            struct.name === from.receiver ||
            model.initializersOf(struct).some(({ name }) => name === from.function),
        );
      judge.expect(
        fact,
        isAllowed,
        `only the methods and initializers of ${structs[0].name} may touch ${field}`,
      );
    }
  },
});
