import * as z from "zod";
import { apiEntriesOf, type ApiEntry, isUnimportable } from "@/rules/go/api";
import { astTextOf } from "@/rules/go/comments";
import { flag } from "@/rules/peers";
import { defineRule, type LinterCheck, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";
import { judgingApi, type SortingMethod, type Verdict } from "./doc-sites";
import { openingOf, peerEntriesOf, type PeerEntry, REVIVE_EXPORTED, reviveKinds } from "./peer-docs";

const options = z.strictObject({
  revive: reviveKinds,
  staticcheck: flag(
    "Judge by staticcheck's definition in place of the rule's: `main` too, and no method is excused.",
  ),
});

type Options = z.infer<typeof options>;

function startsWithWord(text: string, word: string): boolean {
  return text.startsWith(word) && !/^[\p{L}\p{N}_]/u.test(text.slice(word.length, word.length + 2));
}

function keepsForm({ kind, name }: ApiEntry, doc: string): boolean {
  // Some block comments start each line with a star.
  const prose = doc.replace(/^[*\s]+/, "");
  const subject = kind === "type" ? prose.replace(/^(?:An?|The)\s+/, "") : prose;
  return (
    startsWithWord(prose, name.text) || startsWithWord(subject, name.text) || prose.startsWith("Deprecated:")
  );
}

/** The peers want a space after the name. */
function opensWithName(text: string, { kind, name }: PeerEntry, articles: readonly string[]): boolean {
  return ["", ...(kind === "type" ? articles : [])].some((article) =>
    text.startsWith(`${article}${name.text} `),
  );
}

function failsRevive(entry: PeerEntry): boolean {
  const opening = openingOf(entry.comments);
  if (opening === "" || entry.isSecond || (entry.isCovered && entry.kind !== "type")) return false;
  return !opensWithName(opening, entry, ["A ", "An ", "The ", "This "]);
}

function failsStaticcheck(entry: PeerEntry): boolean {
  const { kind, comments, inBlock, isCovered, isSecond } = entry;
  const text = astTextOf(comments).trim();
  if (text === "" || isSecond || isCovered || (inBlock && kind !== "type")) return false;
  if ((kind === "function" || kind === "method") && text.startsWith("Deprecated: ")) return false;
  return !kind.includes(" ") && !opensWithName(text, entry, ["A ", "An ", "The "]);
}

function verdictAsPeers(entry: PeerEntry, isExcused: boolean, go: Visit<Options, SortingMethod>): Verdict[] {
  const { kind, name, comments } = entry;
  const isForRevive = go.options.revive.includes(kind) && !isExcused && go.packageName !== "main";
  if (!comments[0] || (!isForRevive && !go.options.staticcheck)) return [];
  const label = isForRevive && failsRevive(entry) ? entry.label : undefined;
  const hint = kind === "type" ? " (with optional leading article)" : "";
  const fails = go.options.staticcheck && failsStaticcheck(entry);
  const words = { label, hint, kind: fails ? kind : undefined, name: name.text };
  const advice = `start the doc comment with "${name.text}" and a space`;
  return [{ at: comments[0], complies: !label && !fails, advice, words }];
}

function staticcheckPeer(check: string, kinds: readonly string[], form: string): LinterCheck<Options> {
  return {
    linter: "staticcheck",
    check,
    message: `comment on exported {kind} {name} should be of the form ${form}`,
    when: ({ kind = "" }) => kinds.includes(kind),
    follow: () => ({ staticcheck: true }),
  };
}

export default defineRule<SortingMethod, Options>({
  id: "doc-form",
  severity: "style",
  peers: [
    { ...REVIVE_EXPORTED, message: 'comment on exported {label} should be of the form "{name} ..."{hint}' },
    staticcheckPeer("ST1020", ["function", "method"], '"{name} ..."'),
    staticcheckPeer("ST1021", ["type"], '"{name} ..." (with optional leading article)'),
    staticcheckPeer("ST1022", ["const", "var"], '"{name} ..."'),
  ],
  options,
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
  skips: (file, { staticcheck }) => (staticcheck ? file.isTest : isUnimportable(file)),
  ...judgingApi<Options>((declaration, isExcused, go) => {
    if (go.options.staticcheck || go.options.revive.length > 0)
      return peerEntriesOf(declaration, go).flatMap((entry) => verdictAsPeers(entry, isExcused, go));
    return apiEntriesOf(declaration, go).flatMap((entry) => {
      const { name, doc, isGroup } = entry;
      if (doc === undefined || isGroup) return [];
      return {
        at: name,
        complies: isExcused || keepsForm(entry, doc),
        advice: `start the doc comment with "${name.text}"`,
      };
    });
  }),
});
