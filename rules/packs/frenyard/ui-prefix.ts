import { defineHouseRule } from "./house-rule";
import { visitDeclarations, type Declaration } from "./model/declarations";
import { TypeModel } from "./model/type-model";

export default defineHouseRule<Declaration>({
  id: "ui-prefix",
  severity: "style",
  docs: {
    summary: "Start the name of every `UIElement`, and of nothing else, with `UI`.",
    site: "A type that implements the repository's `UIElement` interface, or whose name starts with `UI`.",
    why: "The name alone says whether a value can be put on the screen.",
    bad: `type UIElement interface{ FyEDraw() }

type Button struct{}

func (b *Button) FyEDraw() {}`,
    good: `type UIElement interface{ FyEDraw() }

type UIButton struct{}

func (b *UIButton) FyEDraw() {}`,
    notes:
      "Names that end in `Details` are exempt, and so are the `Component` and `Host` of an element, such as `UIElementComponent`. An unexported element may start with `ui`, or with its prefix and `UI`. A type that embeds one from outside the repository may be an element, and is given the benefit of the doubt.",
  },
  visit: visitDeclarations,
  judgeRepository(packages, judge) {
    const model = new TypeModel(packages);
    const contracts = model.types.filter(
      (type) => type.name === "UIElement" && type.form === "interface" && model.methodSetOf(type).length > 0,
    );
    if (contracts.length === 0) return;
    const elements = new Set(
      model.types.filter((type) => contracts.some((contract) => model.implements(type, contract))),
    );
    const elementNames = new Set([...elements].map(({ name }) => name));
    for (const type of model.types) {
      const { name, fact } = type;
      if (name.endsWith("Details")) continue;
      if (elements.has(type)) {
        judge.expect(
          fact,
          /^(UI|ui[A-Z]|[a-z]{2}UI)/.test(name),
          `${name} is a UIElement, so its name should start with UI`,
        );
      } else if (/^UI[A-Z][a-z]/.test(name)) {
        const isPart = elementNames.has(name.replace(/(Component)?(Host)?$/, ""));
        const mayInherit = model
          .familyOf(type)
          .some((member) => model.embeddedIn(member).includes(undefined));
        if (!isPart && !mayInherit)
          judge.expect(fact, false, `${name} is no UIElement, so drop UI from its name`);
      }
    }
  },
});
