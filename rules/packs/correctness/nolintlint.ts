import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { flag, stringsIn, worded } from "@/rules/peers";
import { defineRule, type MessageArguments, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { FULLY_MEASURED, isUnusedFor } from "./unused-directives";

const START = /^\/\/(\s*)nolint\b/;
/** What may follow `nolint`, before the explanation. */
const LINTERS = /^(?::\s*[\w-]+(?:\s*,\s*[\w-]+)*)?$/;

const options = z.strictObject({
  requireSpecific: flag("A directive must name its linters."),
  requireExplanation: flag("A directive must end in `// a reason`."),
  allowNoExplanation: z.array(z.string()).default([]).describe("The linters that need no reason."),
  allowUnused: flag("Do not report a directive that covers no finding."),
});
/** `judged` comes from the rest of the policy: see policy/judged-linters.ts. */
type Options = z.infer<typeof options> & { judged?: Record<string, unknown> };
type Go = Visit<Options, never>;

/** Each problem of a directive: our advice, and the word that picks the linter's message. */
function problemsOf(node: GoNode, text: string, go: Go): [advice: string, words: MessageArguments][] {
  const { judged = {}, ...settings } = go.options;
  const [start, space] = START.exec(text)!;
  const keyword = space ? "// nolint" : "//nolint";
  const [list = "", ...comment] = text
    .slice(start.length)
    .split("//")
    .map((part) => part.trimEnd());
  const problems: [string, MessageArguments][] = [];
  if (space) problems.push(["remove the space before nolint", { joined: `//${text.slice(2).trimStart()}` }]);
  if (!LINTERS.test(list))
    return [
      ...problems,
      ["write the directive as //nolint:a,b // reason", { malformed: keyword + list.split(":")[0]! }],
    ];
  const linters = list.startsWith(":all") ? [] : (list.match(/[\w-]+/g) ?? []);
  if (settings.requireSpecific && linters.length === 0)
    problems.push(["name the linters that the directive is for", { unspecific: keyword }]);
  for (const linter of new Set(linters)) {
    if (Object.hasOwn(judged, linter) && isUnusedFor(node, linter, judged[linter], go))
      problems.push([`remove ${linter} from the directive: it reports nothing here`, { unused: linter }]);
  }
  const isExcused = linters.length > 0 && linters.every((name) => settings.allowNoExplanation.includes(name));
  if (settings.requireExplanation && !isExcused && comment.join("//") === "")
    problems.push(["say why, in a comment after the directive", { unexplained: start + list }]);
  return problems;
}

export default defineRule<never, Options>({
  id: "nolintlint",
  severity: "style",
  peers: worded<Options>(
    {
      linter: "nolintlint",
      lacks:
        "unused directives for whole files, for all linters, or for linters such as govet, staticcheck, unused and exhaustive",
      settings: ["require-specific", "require-explanation", "allow-no-explanation", "allow-unused"],
      follow: (settings) => ({
        requireSpecific: settings["require-specific"] === true,
        requireExplanation: settings["require-explanation"] === true,
        allowNoExplanation: stringsIn(settings["allow-no-explanation"]),
        allowUnused: settings["allow-unused"] === true,
      }),
    },
    "directive `{text}` should be written without leading space as `{joined}`",
    "directive `{text}` should match `{malformed}[:<comma-separated-linters>] [// <explanation>]`",
    "directive `{text}` should mention specific linter such as `{unspecific}:my-linter`",
    "directive `{text}` should provide explanation such as `{unexplained} // this is why`",
    'directive `{text}` is unused for linter "{unused}"',
  ),
  options,
  docs: {
    summary: "Write a `//nolint` directive as `//nolint:linter // reason`, and only where it is needed.",
    site: "A comment that starts with `nolint`. Each of its problems is a finding.",
    why: "A directive in another form may silence more or less than its author meant, and gofmt treats it as prose. An unused one hides the next real finding.",
    bad: "var cache = map[string]int{} // nolint:gochecknoglobals",
    good: "var cache = map[string]int{} //nolint:gochecknoglobals // filled once",
    source: commonLinters,
    notes: `A directive is called unused only for these linters, while their rules are on: ${Object.keys(FULLY_MEASURED).join(", ")}. One that covers code of unknown type, or an excluded finding, counts as used. A bare \`//nolint\` does not suppress this rule.`,
  },
  visit: {
    source_file(_, go) {
      for (const comment of go.comments) {
        const text = comment.text.trimEnd();
        if (!START.test(text)) continue;
        const problems = problemsOf(comment, text, go);
        if (problems.length === 0) go.expect(comment, true, "");
        for (const [advice, words] of problems)
          go.expect(comment, false, advice, { words: { text, ...words } });
      }
    },
  },
});
