import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const CONTROLS = new Map([
  ["\u202a", "left-to-right-embedding"],
  ["\u202b", "right-to-left-embedding"],
  ["\u202c", "pop-directional-formatting"],
  ["\u202d", "left-to-right-override"],
  ["\u202e", "right-to-left-override"],
  ["\u2066", "left-to-right-isolate"],
  ["\u2067", "right-to-left-isolate"],
  ["\u2068", "first-strong-isolate"],
  ["\u2069", "pop-directional-isolate"],
]);
const NAMES = [...CONTROLS.values()];
const NOT_ASCII = /[^\t-~]/;

const options = z.strictObject({
  characters: z
    .array(z.enum(NAMES))
    .default(NAMES)
    .describe("The characters to report, by their Unicode names."),
});
type Options = z.infer<typeof options>;

function check(node: GoNode, go: Visit<Options, never>): void {
  const { text } = node;
  if (!NOT_ASCII.test(text)) return;
  let isClean = true;
  text.split("\n").forEach((line, offset) => {
    for (const [character, name] of CONTROLS) {
      if (!line.includes(character) || !go.options.characters.includes(name)) continue;
      isClean = false;
      const at = {
        row: node.row + offset,
        column: line.indexOf(character) + (offset === 0 ? node.column : 0),
      };
      const escape = `\\u${character.charCodeAt(0).toString(16)}`;
      go.expect(at, false, `remove the ${name} character, or write it as ${escape}`, {
        words: { name: name.toUpperCase() },
      });
    }
  });
  if (isClean) go.expect(node, true, "");
}

export default defineRule<never, Options>({
  id: "bidichk",
  severity: "design",
  peers: [
    {
      linter: "bidichk",
      message: "found dangerous unicode character sequence {name}",
      settings: NAMES,
      follow(settings) {
        const chosen = NAMES.filter((name) => settings[name] === true);
        return { characters: chosen.length > 0 ? chosen : NAMES };
      },
    },
  ],
  options,
  docs: {
    summary: "Keep characters that change the direction of text out of source code.",
    site: "A comment or a literal that is not plain ASCII. Each kind of control character on a line is a finding.",
    why: "They reorder what an editor shows, so a reviewer can read other code than the compiler does.",
    bad: "// Only for admins.\u202c\nconst level = 1",
    good: "// Nur für Admins.\nconst level = 1",
    source: commonLinters,
    notes: "The comment in the bad example ends in U+202C.",
  },
  visit: {
    source_file(root, go) {
      if (!NOT_ASCII.test(root.source.text)) return;
      for (const type of [
        "comment",
        "interpreted_string_literal",
        "raw_string_literal",
        "rune_literal",
      ] as const)
        for (const node of go.all(type)) check(node, go);
    },
  },
});
