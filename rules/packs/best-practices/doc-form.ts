import { defineRule } from "../../rule";
import { bestPractices } from "../../sources";
import { judgingApi } from "./doc-sites";

function startsWithWord(text: string, word: string): boolean {
  return text.startsWith(word) && !/^[\p{L}\p{N}_]/u.test(text.slice(word.length, word.length + 2));
}

export default defineRule({
  id: "doc-form",
  severity: "style",
  peer: { linter: "revive", checks: ["exported"] },
  docs: {
    summary: "Start a doc comment with the name that it describes.",
    site: "The doc comment of a single exported declaration, outside tests and `main`.",
    why: "Doc comments are read away from their code, in search results and summaries. One that opens with its subject still makes sense there, and a wrong name gives away a stale comment.",
    bad: `// Handles every job in the queue.
func Drain(queue []string) {}`,
    good: `// Drain handles every job in the queue.
func Drain(queue []string) {}`,
    source: bestPractices,
    notes:
      'A type\'s name may follow "A", "An" or "The", and any comment may open with "Deprecated:". Unlike revive, the rule accepts punctuation or a line break after the name, and leaves the comments inside a `const` or `var` block alone, as they often head several members. The methods that exported-doc excuses are excused here too.',
  },
  ...judgingApi(({ kind, name, doc, isGroup }) => {
    if (doc === undefined || isGroup) return undefined;
    // Some block comments start each line with a star.
    const prose = doc.replace(/^[*\s]+/, "");
    const subject = kind === "type" ? prose.replace(/^(?:An?|The)\s+/, "") : prose;
    const complies =
      startsWithWord(prose, name.text) ||
      startsWithWord(subject, name.text) ||
      prose.startsWith("Deprecated:");
    return { complies, advice: `start the doc comment with "${name.text}"` };
  }),
});
