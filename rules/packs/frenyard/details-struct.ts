import { capitalized } from "@/rules/go/names";
import { defineHouseRule } from "./house-rule";
import { type Declaration, visitDeclarations } from "./model/declarations";
import { StructModel } from "./model/struct-model";

export default defineHouseRule<Declaration>({
  id: "details-struct",
  severity: "style",
  docs: {
    summary:
      "Keep an embeddable struct's details in a field `This<Struct>Details` of type `<Struct>Details`.",
    site: "A field of an embeddable struct that is named `This…`, or that holds a `…Details` struct with private fields or of the struct's own name. Mathematical structs are exempt.",
    why: "The outer struct can find what is meant for it alone, and the details of several embedded structs never collide.",
    bad: `type Panel struct {
	Details PanelDetails
}

type PanelDetails struct{ _focus int }`,
    good: `type Panel struct {
	ThisPanelDetails PanelDetails
}

type PanelDetails struct{ _focus int }`,
    notes: "A field that refers to another struct's details is not checked.",
  },
  visit: visitDeclarations,
  judgePackage(pkg, judge) {
    const model = new StructModel([pkg], judge.options);
    for (const struct of model.types) {
      const isExempt = judge.options.mathematical.includes(struct.name) || model.finalizedBy(struct);
      if (struct.form !== "struct" || isExempt) continue;
      const wanted = `${struct.name}Details`;
      for (const fact of struct.fields) {
        const { name, type } = fact.data;
        const held = model.find(type?.id);
        if (held?.form !== "struct") continue;
        const isUnclaimed =
          held.name.endsWith("Details") && model.isClass(held) && model.ownersOf(held).length === 0;
        // A mathematical struct may well have an `OrderDetails` of plain values.
        const isOwn = held.name === wanted && (model.isClass(struct) || model.isClass(held));
        if (!/^This[A-Z]/.test(name) && !isOwn && !isUnclaimed) continue;
        const complies = name === `This${capitalized(wanted)}` && held.name === wanted;
        judge.expect(fact, complies, `declare it as "This${capitalized(wanted)} ${wanted}"`);
      }
    }
  },
});
