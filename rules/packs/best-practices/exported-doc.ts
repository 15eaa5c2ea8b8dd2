import * as z from "zod";
import { apiEntriesOf, isUnimportable } from "@/rules/go/api";
import { worded } from "@/rules/peers";
import { defineRule, type MessageArguments } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";
import { judgingApi, type SortingMethod, type Verdict } from "./doc-sites";
import { openingOf, peerEntriesOf, type PeerEntry, REVIVE_EXPORTED, reviveKinds } from "./peer-docs";

const options = z.strictObject({
  revive: reviveKinds,
});

type Options = z.infer<typeof options>;

function wordsFor({ kind, label, inBlock, isSecond }: PeerEntry): MessageArguments {
  if (kind === "interface method") return { member: label };
  if (isSecond) return { second: label };
  return kind === "const" && inBlock ? { inBlock: label } : { label };
}

function verdictsAsRevive(entries: readonly PeerEntry[], isExcused: boolean): Verdict[] {
  const bare = entries.filter(({ comments, isSecond }) => !isSecond && openingOf(comments) === "");
  // Of a block of values, revive names only the first that has no comment.
  const unnamed = new Set(bare.filter(({ kind }) => kind === "const" || kind === "var").slice(1));
  return entries
    .filter((entry) => !unnamed.has(entry))
    .map((entry) => ({
      at: entry.name,
      complies: isExcused || !(entry.isSecond || bare.includes(entry)),
      advice: entry.isSecond
        ? `declare ${entry.name.text} by itself, with a doc comment`
        : `add a doc comment to the exported ${entry.label}`,
      words: wordsFor(entry),
    }));
}

export default defineRule<SortingMethod, Options>({
  id: "exported-doc",
  severity: "style",
  peers: [
    ...worded<Options>(
      REVIVE_EXPORTED,
      "exported {label} should have comment or be unexported",
      "exported {inBlock} should have comment (or a comment on this block) or be unexported",
    ),
    ...worded<Options>(
      { ...REVIVE_EXPORTED, narrow: true },
      "exported {second} should have its own declaration",
      "public {member} should be commented",
    ),
  ],
  options,
  docs: {
    summary: "Give every exported name a doc comment.",
    site: "An exported top-level name, or an exported method of an exported type, outside tests and `main`. A `const` or `var` block is one site.",
    why: "Exported names are what `go doc` and editors show. Without a comment, a caller has to read the code to learn what it promises.",
    bad: `func Drain(queue []string) {}`,
    good: `// Drain handles every job in the queue, oldest first.
func Drain(queue []string) {}`,
    source: bestPractices,
    notes:
      "A block complies with a comment of its own, or with one above each exported member. A directive such as `//go:noinline` is no doc comment. `Error`, `String`, `Read`, `Write`, `ServeHTTP` and `Unwrap` need none, nor do `Len`, `Less` and `Swap` on a type that has all three.",
  },
  skips: isUnimportable,
  ...judgingApi<Options>((declaration, isExcused, go) => {
    const { revive } = go.options;
    if (revive.length > 0)
      return verdictsAsRevive(
        peerEntriesOf(declaration, go).filter(({ kind }) => revive.includes(kind)),
        isExcused,
      );
    return apiEntriesOf(declaration, go).map(({ kind, name, doc, isGroup }) => ({
      at: name,
      complies: isExcused || doc !== undefined,
      advice: `add a doc comment to the exported ${kind} ${name.text}${isGroup ? ", or to its block" : ""}`,
    }));
  }),
});
