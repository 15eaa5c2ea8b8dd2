import { INITIALISMS, capitalized, forEachDeclaredName, isTestName } from "../../go/names";
import type { GoNode } from "../../go/node";
import type { GoView } from "../../go/view";
import { defineRule } from "../../rule";
import { effectiveGo } from "../../sources";

/** The go tool reads meaning into a test's underscores, and C code calls an export by its name. */
function isNamedByTools(name: GoNode, go: GoView): boolean {
  const declaration = name.parent;
  if (declaration?.type !== "function_declaration" && declaration?.type !== "method_declaration")
    return false;
  if (go.isTest && isTestName(name.text)) return true;
  return go.commentsAbove(declaration).some(({ text }) => text.trimEnd() === `//export ${name.text}`);
}

function fromAllCaps(word: string): string {
  return INITIALISMS.includes(word) ? word : capitalized(word.toLowerCase());
}

function adviceFor(name: string): string {
  const words = name.split("_").filter(Boolean);
  // `range_` and `api_v1_2` would turn into a keyword and another number.
  if (words.length < 2 || /\d_+\d/.test(name)) return `rename ${name} so that it needs no underscore`;
  const [first = "", ...rest] = /\p{Ll}/u.test(name) ? words : words.map(fromAllCaps);
  const suggestion = (name.startsWith("_") ? "_" : "") + first + rest.map(capitalized).join("");
  return `write ${name} in mixed caps: ${suggestion}`;
}

export default defineRule({
  id: "mixed-caps",
  severity: "style",
  peer: { linter: "revive", checks: ["var-naming"] },
  docs: {
    summary: "Write names of several words in mixedCaps or MixedCaps, not with underscores.",
    site: "A declared name: a function, method, type, field, constant, variable or parameter.",
    why: "Go code spells names one way, constants included, so a reader who hears a name can type it. `MAX_SIZE` is also exported, whether or not that was meant.",
    bad: "const MAX_SLOTS = 8",
    good: "const maxSlots = 8",
    source: effectiveGo,
    notes:
      "A leading underscore complies. Labels, import names, cgo exports, names whose underscores only part digits (`Sum512_256`), and test, benchmark, example and fuzz functions in test files are no sites. Unlike revive, the rule leaves initialisms (`Id`) alone, and also covers receivers, type parameters, interface methods, and the parameters of function literals and types.",
  },
  visit: {
    source_file(_, go) {
      forEachDeclaredName(go, (name) => {
        const { text } = name;
        const complies = !text.includes("_", 1);
        // Without its underscore, `Sum512_256` would name another number.
        const onlyPartsNumbers = !complies && !text.replace(/\d_(?=\d)/g, "0").includes("_", 1);
        if (onlyPartsNumbers || isNamedByTools(name, go)) return;
        go.expect(name, complies, complies ? "" : adviceFor(text));
      });
    },
  },
});
