import { defineHouseRule } from "./house-rule";
import { type Declaration, visitDeclarations } from "./model/declarations";
import { StructModel } from "./model/struct-model";

export default defineHouseRule<Declaration>({
  id: "initializer-name",
  severity: "style",
  docs: {
    summary: "Name an initializer for what it gives: `New…` a struct, `New…Ptr` a pointer, `Init…` nothing.",
    site: "A `New…` function that makes a struct of its own package, or an `Init…` function whose name ends in one. Mathematical structs are exempt.",
    why: "The name alone then tells a caller whether the struct may be embedded, and how to set it up.",
    bad: `type Door struct{ _open bool }

func NewDoor() *Door { return &Door{} }`,
    good: `type Door struct{ _open bool }

func NewDoorPtr() *Door { return &Door{} }`,
    notes:
      "Behind an interface result, the returned value decides; where its type is unknown, nothing is checked. A name with `From` is a helper. `new…` and `init…` count too.",
  },
  visit: visitDeclarations,
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const initializer of model.initializers) {
      const { fact, name, style, struct, givesPointer } = initializer;
      if (!model.isClass(struct)) continue;
      if (style === "Init") {
        const advice = `${name} should fill ${struct.name} in place: take the outer struct and return nothing`;
        judge.expect(fact, fact.data.fillsInPlace, advice);
      } else if (style === "New") {
        judge.expect(fact, !givesPointer, `${name} returns a pointer, so name it ${name}Ptr`);
      } else {
        judge.expect(
          fact,
          givesPointer,
          `${name} returns the struct itself, so name it ${name.slice(0, -3)}`,
        );
      }
    }
  },
});
