import { defineHouseRule } from "./house-rule";
import { visitDeclarations, type Declaration } from "./model/declarations";
import { commentSays, hasInterfacePrefix, needsComment } from "./model/method-comments";
import { StructModel } from "./model/struct-model";
import { isSameMethod, type NamedType } from "./model/type-model";

export default defineHouseRule<Declaration>({
  id: "implements-comment",
  severity: "style",
  docs: {
    summary:
      "Comment an implementing method with `// <Name> implements <Interface>.<Name>`, naming the base interface.",
    site: "An exported method that one of the repository's interfaces declares, where its type implements that interface or its name bears an interface prefix. A method that overrides belongs to overrides-comment.",
    why: "Go never says which interface a method is for. The comment leads to the one place where its contract is written.",
    bad: `type Ticker interface{ FyTTick() }

type Clock struct{}

// FyTTick moves the hands.
func (c *Clock) FyTTick() {}`,
    good: `type Ticker interface{ FyTTick() }

type Clock struct{}

// FyTTick implements Ticker.FyTTick
func (c *Clock) FyTTick() {}`,
    notes:
      "More text may follow, and the interface may have its package's name before it. An unexported method is a site only if its comment makes such a claim. A mathematical struct that fits an unprefixed one-method interface may do so by chance, and is not checked. Interfaces from outside the repository are not seen.",
  },
  visit: visitDeclarations,
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    const interfaces = model.types.filter(({ form }) => form === "interface");
    // A struct of plain values may match a one-method interface by chance, as a rectangle's Size does.
    const meansTo = (type: NamedType, contract: NamedType): boolean =>
      model.implements(type, contract) &&
      (type.form !== "struct" || model.isClass(type) || model.methodSetOf(contract).length > 1);
    for (const type of model.types) {
      if (type.form === "interface" || judge.options.mathematical.includes(type.name)) continue;
      for (const fact of type.methods) {
        const method = fact.data;
        if (!needsComment(method) || model.supersWith(type, method.name).length > 0) continue;
        const bases = interfaces.filter(({ methods }) =>
          methods.some(({ data }) => isSameMethod(data, method)),
        );
        // A component implements only part of an interface; the prefix shows that it means to.
        const base =
          bases.find((contract) => meansTo(type, contract)) ??
          (hasInterfacePrefix(method.name) ? bases[0] : undefined);
        if (!base) continue;
        const complies = bases.some(({ name }) => commentSays(method, "implements", name));
        judge.expect(fact, complies, `comment it "// ${method.name} implements ${base.name}.${method.name}"`);
      }
    }
  },
});
