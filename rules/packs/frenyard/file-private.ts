import type { GoNode } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { isTopLevel } from "@/rules/go/syntax";
import type { Visit } from "@/rules/rule";
import { defineHouseRule } from "./house-rule";
import { prefixOf } from "./options";

interface Mention {
  name: string;
  declares: boolean;
}

const STYLE_PREFIXES = ["fy", "de", "up"];

function record(node: GoNode, go: Visit<unknown, Mention>): void {
  const { parent, text: name } = node;
  if (!parent || !/^[a-z]{2}[A-Z]/.test(name) || go.declarationOf(node)) return;
  const isDeclaring = ["function_declaration", "type_spec", "type_alias"].includes(parent.type);
  const declares = isDeclaring && node.field === "name" && isTopLevel(parent);
  if (declares || isReference(node)) go.fact(node, { name, declares });
}

export default defineHouseRule<Mention>({
  id: "file-private",
  severity: "design",
  docs: {
    summary: "Use a function or type named `<prefix><Name>` only in the file that declares it.",
    site: "A top-level function or type whose name is its folder's prefix and then a capital letter.",
    why: "The prefix tells a reader that every use is in this file, so it can be changed without looking further.",
    bad: `-- shapes.go --
package shapes

func fySquare(side int) int { return side * side }
-- area.go --
package shapes

func Area(side int) int { return fySquare(side) }`,
    good: `-- shapes.go --
package shapes

func fySquare(side int) int { return side * side }

func Area(side int) int { return fySquare(side) }`,
    notes:
      "In a folder with no prefix in the `prefixes` option, the style's own three count: `fy`, `de` and `up`.",
  },
  visit: { identifier: record, type_identifier: record },
  judgePackage(pkg, judge) {
    for (const declaration of pkg.facts.filter(({ data }) => data.declares)) {
      const {
        data: { name },
        file,
      } = declaration;
      const prefix = prefixOf(file.path, judge.options);
      if (!(prefix ? [prefix] : STYLE_PREFIXES).includes(name.slice(0, 2))) continue;
      const mentions = pkg.facts.filter(({ data }) => data.name === name);
      // Under other build tags, another file may declare the same name for itself.
      const homes = mentions.filter(({ data }) => data.declares).map((mention) => mention.file.path);
      const outsider = mentions
        .find((mention) => !homes.includes(mention.file.path))
        ?.file.path.split("/")
        .at(-1);
      judge.expect(
        declaration,
        !outsider,
        `${name} is also used in ${outsider}; drop its prefix, or move that use here`,
      );
    }
  },
});
