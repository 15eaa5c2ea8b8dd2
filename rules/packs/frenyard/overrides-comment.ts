import { defineHouseRule } from "./house-rule";
import { visitDeclarations, type Declaration } from "./model/declarations";
import { commentSays, needsComment } from "./model/method-comments";
import { StructModel } from "./model/struct-model";

export default defineHouseRule<Declaration>({
  id: "overrides-comment",
  severity: "style",
  docs: {
    summary:
      "Comment an overriding method with `// <Name> overrides <Struct>.<Name>`, naming the directly embedded struct.",
    site: "An exported method that hides one of a struct embedded at any depth. Mathematical structs are exempt.",
    why: "Hiding a promoted method is silent in Go. Naming the nearest struct stays true when that struct later overrides the method itself.",
    bad: `type Base struct{}

func (b *Base) Draw() {}

type Button struct{ Base }

// Draw paints the button.
func (b *Button) Draw() {}`,
    good: `type Base struct{}

func (b *Base) Draw() {}

type Button struct{ Base }

// Draw overrides Base.Draw
func (b *Button) Draw() {}`,
    notes:
      "An unexported method is a site only if its comment makes such a claim. Structs from outside the repository are not seen.",
  },
  visit: visitDeclarations,
  judgeRepository(packages, judge) {
    const model = new StructModel(packages, judge.options);
    for (const struct of model.types.filter((type) => model.isClass(type))) {
      for (const fact of struct.methods) {
        const method = fact.data;
        const supers = model.supersWith(struct, method.name);
        if (!supers[0] || !needsComment(method)) continue;
        const complies = supers.some(({ name }) => commentSays(method, "overrides", name));
        judge.expect(
          fact,
          complies,
          `comment it "// ${method.name} overrides ${supers[0].name}.${method.name}"`,
        );
      }
    }
  },
});
