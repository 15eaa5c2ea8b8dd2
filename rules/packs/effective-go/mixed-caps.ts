import * as z from "zod";
import { capitalized, declaredNames, INITIALISMS, isTestName, peerKindOf } from "@/rules/go/names";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { flag, reviveOption } from "@/rules/peers";
import { defineRule, type CheckSettings, type Visit, type MessageArguments } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  allCaps: flag("Report every name in capitals with an underscore, `SHA512_256` and `_LIMIT` included."),
  upperCaseConstants: flag("Allow constants such as `MAX_SIZE`."),
});

type Options = z.infer<typeof options>;

const ALL_CAPS = /^(?=.*[A-Z])[A-Z\d_]+$/;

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

function inMixedCaps(name: string): string {
  const words = name.split("_").filter(Boolean);
  const [first = "", ...rest] = /\p{Ll}/u.test(name) ? words : words.map(fromAllCaps);
  return (name.startsWith("_") ? "_" : "") + first + rest.map(capitalized).join("");
}

function adviceFor(name: string): string {
  // `range_` and `api_v1_2` would turn into a keyword and another number.
  if (!/[^_]_+[^_]/.test(name) || /\d_+\d/.test(name)) return `rename ${name} so that it needs no underscore`;
  return `write ${name} in mixed caps: ${inMixedCaps(name)}`;
}

function hasUnderscore(name: string): boolean {
  // Without its underscore, `Sum512_256` would name another number.
  return name.replace(/\d_(?=\d)/g, "0").includes("_", 1);
}

function wordsFor(name: GoNode): MessageArguments {
  const { text } = name;
  const kind = peerKindOf(name);
  if (!kind) return {};
  const faultIn = (part: string, shortestInCapitals: number): string | undefined => {
    if (ALL_CAPS.test(text) && text.length >= shortestInCapitals) return "capitals";
    return text.length > 2 && hasUnderscore(part) ? "underscores" : undefined;
  };
  return {
    kind,
    name: text,
    should: inMixedCaps(text),
    revive: faultIn(text, 6),
    staticcheck: faultIn(text.slice(0, -1), 5),
  };
}

function check(name: GoNode, go: Visit<Options, never>): void {
  const { text } = name;
  if (isNamedByTools(name, go)) return;
  if (!text.includes("_")) return go.expect(name, true, "");
  const isAllCaps = ALL_CAPS.test(text);
  if (isAllCaps && go.options.upperCaseConstants && name.parent?.type === "const_spec") return;
  if (hasUnderscore(text) || (isAllCaps && go.options.allCaps))
    go.expect(name, false, adviceFor(text), { words: wordsFor(name) });
  else if (!text.includes("_", 1)) go.expect(name, true, "");
}

const UNDERSCORES = "underscores in Go names; {kind} {name} should be {should}";
const STATICCHECK = { linter: "staticcheck", check: "ST1003", follow: () => ({ allCaps: true }) };
const REVIVE = {
  linter: "revive",
  check: "var-naming",
  settings: ["arguments"],
  follow: (settings: CheckSettings) => ({
    allCaps: true,
    upperCaseConstants: String(reviveOption(settings, "upperCaseConst")) === "true",
  }),
};

export default defineRule<never, Options>({
  id: "mixed-caps",
  severity: "style",
  peers: [
    {
      ...REVIVE,
      message: "don't use ALL_CAPS in Go names; use CamelCase",
      when: ({ revive }) => revive === "capitals",
    },
    { ...REVIVE, message: `don't use ${UNDERSCORES}`, when: ({ revive }) => revive === "underscores" },
    {
      ...STATICCHECK,
      message: "should not use ALL_CAPS in Go names; use CamelCase instead",
      when: ({ staticcheck }) => staticcheck === "capitals",
    },
    {
      ...STATICCHECK,
      message: `should not use ${UNDERSCORES}`,
      when: ({ staticcheck }) => staticcheck === "underscores",
    },
  ],
  options,
  docs: {
    summary: "Write names of several words in mixedCaps or MixedCaps, not with underscores.",
    site: "A declared name: a function, method, type, field, constant, variable or parameter.",
    why: "Go code spells names one way, constants included, so a reader who hears a name can type it. `MAX_SIZE` is also exported, whether or not that was meant.",
    bad: "const MAX_SLOTS = 8",
    good: "const maxSlots = 8",
    source: effectiveGo,
    notes:
      "A leading underscore complies. Labels, import names, cgo exports, names whose underscores only part digits (`Sum512_256`), and test, benchmark, example and fuzz functions in test files are not checked. Unlike revive, the rule leaves initialisms (`Id`) alone, and also covers receivers, type parameters, interface methods, and the parameters of function literals and types.",
  },
  visit: { source_file: (_, go) => declaredNames(go).forEach((name) => check(name, go)) },
});
