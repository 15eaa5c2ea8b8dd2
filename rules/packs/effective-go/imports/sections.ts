/** Imports in the sections of gci. */
import { isStandard } from "@/rules/go/standard-library";
import { stringsIn } from "@/rules/peers";
import type { CheckSettings } from "@/rules/rule";
import { byRank, type Grouping, type Import, inGofmtOrder } from "./imports";

/** In gci's default order. */
const KINDS = ["standard", "default", "prefix", "blank", "dot", "alias", "localmodule"];

function kindOf(section: string): string {
  return section
    .trim()
    .toLowerCase()
    .replace(/^prefix\(.+\)$/, "prefix");
}

export function sectionMistake(section: string): string | undefined {
  if (KINDS.includes(kindOf(section)) && section.toLowerCase() !== "prefix") return undefined;
  return "A section is standard, default, prefix(PATH), blank, dot, alias or localmodule.";
}

export function followGci(settings: CheckSettings): { sections: string[] } {
  const sections = stringsIn(settings.sections);
  if (sections.length === 0) return { sections: ["standard", "default"] };
  if (settings["custom-order"] === true) return { sections };
  const byText = (a: string, b: string): number => (settings["no-lex-order"] === true ? 0 : a < b ? -1 : 1);
  return {
    sections: sections.sort((a, b) => KINDS.indexOf(kindOf(a)) - KINDS.indexOf(kindOf(b)) || byText(a, b)),
  };
}

/** How closely a section describes an import, 0 for not at all. The closest takes it. */
function closeness(section: string, { path, name }: Import, modulePath: string | undefined): number {
  switch (kindOf(section)) {
    case "default":
      return 1;
    case "standard":
      return isStandard(path, modulePath) ? 2 : 0;
    case "prefix": {
      const prefixes = section
        .trim()
        .slice("prefix(".length, -1)
        .split(",")
        .map((prefix) => prefix.trim());
      const prefix = prefixes.find((one) => path.startsWith(one));
      return prefix === undefined ? 0 : 4 - 1 / (prefix.length + 1);
    }
    case "localmodule":
      return modulePath && `${path}/`.startsWith(`${modulePath}/`) ? 6 : 0;
    default:
      return name && kindOf(section) === (name === "_" ? "blank" : name === "." ? "dot" : "alias") ? 5 : 0;
  }
}

export function needsModule(sections: readonly string[]): boolean {
  return sections.some((section) => kindOf(section) === "localmodule");
}

export function sectionGrouping(sections: readonly string[]): Grouping {
  const rankOf = (one: Import, modulePath?: string): number => {
    const fits = sections.map((section) => closeness(section, one, modulePath));
    return fits.indexOf(Math.max(...fits));
  };
  return {
    firstMisplaced(all, modulePath) {
      const imports = all.filter(({ path }) => path !== "C");
      if (imports.length < 2) return undefined;
      const ranks = new Map(imports.map((one) => [one, rankOf(one, modulePath)]));
      const sorted = imports.toSorted((a, b) => ranks.get(a)! - ranks.get(b)! || inGofmtOrder(a, b));
      for (const [at, one] of imports.entries()) {
        const [wanted, next] = [sorted[at]!, imports[at + 1]];
        const index = all.indexOf(one);
        if (one !== wanted)
          return {
            index,
            advice: `put "${wanted.path}" here: the order is ${sections.join(", ")}, each by path`,
          };
        if (!next || next !== sorted[at + 1]) continue;
        if (next.opensDeclaration) return { index, advice: "join the import declarations into one" };
        const opensSection = ranks.get(next) !== ranks.get(one);
        if (opensSection === (next.gap === "blank line")) continue;
        return {
          index,
          advice: `${opensSection ? "put a" : "remove the"} blank line above "${next.path}": one parts each section from the next`,
        };
      }
      return null;
    },
    regroup: (imports) => byRank(imports, (one) => rankOf(one)),
  };
}
