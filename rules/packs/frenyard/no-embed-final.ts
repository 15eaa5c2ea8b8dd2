import { defineHouseRule } from "./house-rule";
import { type Declaration, visitDeclarations } from "./model/declarations";
import { StructModel } from "./model/struct-model";

export default defineHouseRule<Declaration>({
  id: "no-embed-final",
  severity: "design",
  docs: {
    summary: "Never embed a struct that has a `New…Ptr` initializer.",
    site: "An embedded field whose type is one of the repository's structs, or a pointer to one. Mathematical structs are exempt.",
    why: "Such a struct is final: it hands out pointers to itself, which know nothing of an outer struct and its overrides.",
    bad: `type Label struct{ _text string }

func NewLabelPtr() *Label { return &Label{} }

type Title struct{ Label }`,
    good: `type Label struct{ _fyLabelText string }

func NewLabel() Label { return Label{} }

type Title struct{ Label }`,
  },
  visit: visitDeclarations,
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const outer of model.types) {
      for (const fact of outer.fields.filter(({ data }) => data.isEmbedded)) {
        const inner = model.find(fact.data.type?.id);
        if (!model.isClass(inner)) continue;
        const final = model.finalizedBy(inner);
        judge.expect(
          fact,
          !final,
          `${final?.name} makes ${inner.name} final; hold it in a named field or behind a proxy`,
        );
      }
    }
  },
});
