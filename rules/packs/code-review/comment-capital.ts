import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";
import { commentGroups, commentOptions, followGodot } from "./comment-groups";

const ABBREVIATION = /\b(?:i\. ?e|e\. ?g|etc)\./gi;

export default defineRule({
  id: "comment-capital",
  severity: "style",
  optIn: true,
  peers: [
    {
      linter: "godot",
      message: "Sentence should start with a capital letter",
      settings: ["scope", "exclude", "capital"],
      follow: (settings) => (settings.capital === true ? followGodot(settings) : undefined),
    },
  ],
  options: commentOptions,
  docs: {
    summary: "Start each sentence of a comment with a capital.",
    site: "A sentence in a comment on a top-level declaration, or inside a parenthesized one.",
    why: "Documentation shows such comments as paragraphs, and a capital shows where each sentence begins.",
    bad: `// flush writes what is buffered. it may block.
func flush() {}`,
    good: `// flush writes what is buffered. It may block.
func flush() {}`,
    source: codeReviewComments,
    notes:
      "The first sentence of a doc comment opens with a name, and is not checked. Later ones that do so are reported, which is why the rule is opt-in.",
  },
  visit: {
    source_file(_, go) {
      for (const { isDoc, lines } of commentGroups(go, go.options)) {
        let isAtStart = !isDoc;
        for (const line of lines) {
          const text = line.isProse
            ? line.text.replace(ABBREVIATION, (found) => "_".repeat(found.length))
            : "_";
          const starts = isAtStart ? /(?:^ *|[.!?]\)* +)(\p{L})/gu : /[.!?]\)* +(\p{L})/gu;
          for (const [, letter] of text.matchAll(starts))
            go.expect(line, !/\p{Ll}/u.test(letter!), "start the sentence with a capital");
          if (text.trim() !== "") isAtStart = /[.!?]\)* *$/.test(text);
        }
      }
    },
  },
});
