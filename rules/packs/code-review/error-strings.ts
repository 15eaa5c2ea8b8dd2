import * as z from "zod";
import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, isExported, specsOf, stringValue } from "@/rules/go/syntax";
import { flag, stringsIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

/** A capitalized first word, which may yet be a name that the package declares. */
type Data = { word: string; isForRevive: boolean } | { declares: string[] };

interface Options {
  inTests: boolean;
  anyCapital: boolean;
  functions: string[];
}

const WRAPPERS = ["New", "Errorf", "Wrap", "Wrapf", "WithMessage", "WithMessagef"].map(
  (name) => `errors.${name}`,
);
const ENDING = "end with punctuation or newlines";
const CAPITAL = "be capitalized";
const CAPITALIZED = /^\p{Lu}[^\p{Lu}\p{Nd}\s]*(?:\s|$)/u;
/** How sure revive is that a capital is wrong. */
const CAPITAL_CONFIDENCE = 0.6;

/** The first word, if it has a capital for no better reason than being first. */
function capitalizedWord(text: string): string | undefined {
  return /^(\p{Lu}[^\p{Lu}\p{Nd}( ]*?)\p{P}* /u.exec(text)?.[1];
}

function isOneWord(name: string): boolean {
  return isExported(name) && /^.\P{Lu}*$/u.test(name);
}

function check(call: GoNode, go: Visit<Options, Data>): void {
  const isStandard = go.isCallTo(call, "errors", "New") || go.isCallTo(call, "fmt", "Errorf");
  const { functions } = go.options;
  if (!isStandard && !(functions.length > 0 && functions.includes(call.children[0]!.text))) return;
  const [first, second] = argumentsOf(call);
  const message = isStandard || stringValue(first) !== undefined ? first : second;
  const text = constantString(message, go);
  if (!message || !text) return;
  const isForStaticcheck = isStandard && !go.isTest;
  const isLiteral = message.type.endsWith("_literal");
  const endsBadly = /[.:!\n]$/.test(text);
  if (endsBadly) {
    go.expect(call, false, "end the error's text without punctuation or a newline", {
      words: { problem: isForStaticcheck ? ENDING : undefined, isForRevive: isLiteral ? "yes" : undefined },
      linterReportsAt: [message],
    });
  }
  const word = isForStaticcheck ? capitalizedWord(text) : undefined;
  const isForRevive = go.options.anyCapital && isLiteral && !endsBadly && CAPITALIZED.test(text);
  if (word || isForRevive) go.fact(call, { word: word ?? "", isForRevive });
  else if (!endsBadly) go.expect(call, true, "");
}

export default defineRule<Data, Options>({
  id: "error-strings",
  severity: "style",
  peers: [
    { linter: "staticcheck", check: "ST1005", message: "error strings should not {problem}" },
    {
      linter: "revive",
      check: "error-strings",
      message: "error strings should not be capitalized or end with punctuation or a newline",
      when: ({ isForRevive }) => isForRevive !== undefined,
      settings: ["arguments", "confidence"],
      follow: (settings) => ({
        inTests: true,
        anyCapital: Number(settings.confidence) <= CAPITAL_CONFIDENCE,
        functions: [...WRAPPERS, ...stringsIn(settings.arguments)],
      }),
    },
  ],
  options: z.strictObject({
    inTests: flag("Also check how the errors of tests end."),
    anyCapital: flag(
      "Report a capital also in tests, in more functions, and on a word that stands alone or is a name.",
    ),
    functions: z
      .array(z.string())
      .default([])
      .describe("More functions, written `pkg.Name`, whose text must not end in punctuation."),
  }),
  docs: {
    summary: "Start an error's text in lower case, and end it without punctuation.",
    site: "A call to `errors.New` or `fmt.Errorf` with a constant text, outside tests.",
    why: "The text is usually printed in the middle of a longer one, after its callers have said what they were doing.",
    bad: `import "errors"

var errFull = errors.New("The queue is full.")`,
    good: `import "errors"

var errFull = errors.New("the queue is full")`,
    source: codeReviewComments,
    notes:
      "A first word complies if it is the whole text, has a second capital or a digit (`JSON`, `S3`), or names a type or function of the package. Other proper nouns are not recognised. At its usual confidence, revive reports only the endings.",
  },
  skips: (file, { inTests }) => file.isTest && !inTests,
  visit: {
    call_expression: check,
    source_file(root, go) {
      const declared = root.children.flatMap((node) =>
        node.type === "type_declaration" ? specsOf(node) : node,
      );
      const declares = declared.map((node) => node.child("name")?.text ?? "").filter(isOneWord);
      if (declares.length > 0 && !go.isTest) go.fact(root, { declares });
    },
  },
  judgePackage({ facts }, judge) {
    if (!facts.some(({ data }) => "word" in data)) return;
    const declared = new Set(facts.flatMap(({ data }) => ("declares" in data ? data.declares : [])));
    for (const fact of facts) {
      if (!("word" in fact.data)) continue;
      const { word, isForRevive } = fact.data;
      const problem = word && !declared.has(word) ? CAPITAL : undefined;
      judge.expect(fact, !problem && !isForRevive, "start the error's text in lower case", {
        words: { problem, isForRevive: isForRevive ? "yes" : undefined },
      });
    }
  },
});
