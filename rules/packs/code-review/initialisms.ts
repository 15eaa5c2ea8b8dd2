import * as z from "zod";
import { declaredNames, isTestName, peerKindOf } from "@/rules/go/names";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";
import { listIn, reviveOption, stringsIn } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const SHARED = `ACL API ASCII CPU CSS DNS EOF GUID HTML HTTP HTTPS ID IP JSON QPS RAM RPC SLA SMTP SQL SSH TCP
  TLS TTL UDP UI UID UUID URI URL UTF8 VM XML XMPP XSRF XSS`.split(/\s+/);
const WORDS = [...SHARED, "IDS", "LHS", "RHS"];
const STATICCHECK_WORDS = [...SHARED, "AMQP", "DB", "GID", "RTP", "SIP", "TS"];
// database/sql fixes the spelling of the first, and the second is a unit.
const FIXED = ["LastInsertId", "kWh"];
/** A word ends with its lower case. */
const WORD = /\P{Ll}+\p{Ll}*/gu;

/** The name with each listed word in capitals; undefined if it holds none. */
function respelt(name: string, listed: readonly string[]): string | undefined {
  const isListed = (word: string): boolean => listed.includes(word.toUpperCase());
  if (!name.match(WORD)?.some(isListed)) return undefined;
  return name.replace(WORD, (word) => (isListed(word) ? word.toUpperCase().replace(/^IDS$/, "IDs") : word));
}

function isTestOf(declaration: GoNode | undefined, go: GoView): boolean {
  return go.isTest && isTestName(declaration?.child("name")?.text ?? "");
}

export default defineRule({
  id: "initialisms",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "var-naming",
      message: "{kind} {name} should be {spelling}",
      settings: ["arguments"],
      follow(settings) {
        const [allowed, added] = listIn(settings.arguments).map(stringsIn);
        const words = [...WORDS, ...(added ?? [])].filter((word) => !allowed?.includes(word));
        return { words: String(reviveOption(settings, "skipInitialismNameChecks")) === "true" ? [] : words };
      },
    },
    {
      linter: "staticcheck",
      check: "ST1003",
      message: "{kind} {name} should be {staticcheckSpelling}",
      settings: ["initialisms"],
      follow({ initialisms = "inherit" }) {
        const listed = stringsIn(initialisms).flatMap((word) =>
          word === "inherit" ? STATICCHECK_WORDS : word,
        );
        return { staticcheckWords: listed };
      },
    },
  ],
  options: z.strictObject({
    words: z.array(z.string()).default(WORDS).describe("The initialisms, in capitals."),
    staticcheckWords: z.array(z.string()).default([]).describe("A second list, for staticcheck's own."),
  }),
  docs: {
    summary: "Keep an initialism in one case: `userID` and `ServeHTTP`, not `userId` and `ServeHttp`.",
    site: "A declared name that holds an initialism, other than as its lower-case first word.",
    why: "The standard library writes `URL` and `ID`. With one spelling, nobody has to remember which of two a field or a method has.",
    bad: "func fetchUrl(userId int) {}",
    good: "func fetchURL(userID int) {}",
    source: codeReviewComments,
    notes:
      "A name with an underscore is left to `mixed-caps`. Tests' names and `LastInsertId` are not checked. Unlike the matching linters, the rule also covers interface methods, receivers, and the parameters of function literals and types.",
  },
  visit: {
    source_file(_, go) {
      const { words, staticcheckWords } = go.options;
      declaredNames(go).forEach((node) => {
        const name = node.text;
        if (name === name.toLowerCase() || name.includes("_", 1) || FIXED.includes(name)) return;
        const spellings = [respelt(name, words), staticcheckWords[0] && respelt(name, staticcheckWords)];
        if (!spellings[0] && !spellings[1]) return;
        if (node.parent?.type === "function_declaration" && isTestOf(node.parent, go)) return;
        const [spelling, staticcheckSpelling] = spellings.map((one) => (one === name ? undefined : one));
        if (!spelling && !staticcheckSpelling) return go.expect(node, true, "");
        go.expect(node, false, `write ${name} as ${spelling ?? staticcheckSpelling}`, {
          words: { kind: peerKindOf(node), name, spelling, staticcheckSpelling },
        });
      });
    },
  },
});
