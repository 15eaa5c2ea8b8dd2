import * as z from "zod";
import { isUnimportable } from "@/rules/go/api";
import { afterWord, INITIALISMS, wordsOf } from "@/rules/go/names";
import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import { flag, reviveFlag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  revive: flag("Compare letters and not words, as revive does: `http.HTTPSProxy` then stutters."),
  wording: z
    .enum(["stutters", "is repetitive"])
    .default("stutters")
    .describe("How revive's message, which a text exclusion may match, puts it."),
});

type Options = z.infer<typeof options>;

/** What is left of a name after the whole words that spell the package's name. */
function afterPackageName(name: string, packageName: string, byLetters: boolean): string | undefined {
  const head = name.slice(0, packageName.length);
  if (head.toLowerCase() !== packageName.toLowerCase()) return undefined;
  const tail = name.slice(head.length);
  if (byLetters) return /^[_\p{Lu}]/u.test(tail) ? tail : undefined;
  const rest = tail.replace(/^_+/, "");
  // One letter marks a variant, as in `SyscallN`, and would be no name by itself.
  if (!isExported(rest) || rest.length === 1) return undefined;
  const startsWord = wordsOf(name).length === wordsOf(head).length + wordsOf(rest).length;
  // Two initialisms in a row read as one word: `TLSID` stutters in package tls, `HTTPS` not in http.
  return startsWord || INITIALISMS.some((word) => afterWord(rest, word) !== undefined) ? rest : undefined;
}

function check(declaration: GoNode, go: Visit<Options, never>): void {
  const name = declaration.child("name");
  if (!name || !isExported(name.text) || !isTopLevel(declaration)) return;
  const rest = afterPackageName(name.text, go.packageName, go.options.revive);
  if (rest === undefined) return go.expect(name, true, "");
  // `gcm.WithNonce` would read as an option, not as the thing itself.
  const fix = rest.startsWith("With")
    ? "find a name that does not repeat the package's"
    : `drop the repeated word, as in ${go.packageName}.${rest}`;
  const kind = declaration.type === "function_declaration" ? "func" : "type";
  const words = { kind, package: go.packageName, name: name.text, wording: go.options.wording, rest };
  go.expect(name, false, `callers write ${go.packageName}.${name.text}: ${fix}`, { words });
}

export default defineRule<never, Options>({
  id: "no-stutter",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "exported",
      message:
        "{kind} name will be used as {package}.{name} by other packages, and that {wording}; consider calling this {rest}",
      settings: ["arguments"],
      follow(settings) {
        if (reviveFlag(settings, "disableStutteringCheck")) return undefined;
        return {
          revive: true,
          wording: reviveFlag(settings, "sayRepetitiveInsteadOfStutters") ? "is repetitive" : "stutters",
        };
      },
    },
  ],
  options,
  docs: {
    summary: "Do not start an exported name with its package's name.",
    site: "An exported type or function, outside tests and `main`.",
    why: "Other packages always write the package's name first, so `json.JSONEncoder` says it twice.",
    bad: `package json

type JSONEncoder struct{}`,
    good: `package json

type Encoder struct{}`,
    source: effectiveGo,
    notes:
      "`ring.Ring` and `ring.Ringer` are fine. Unlike revive, the rule compares whole words, so `http.HTTPSProxy` is too, and it allows one letter after the name (`syscall.SyscallN`).",
  },
  skips: isUnimportable,
  visit: { function_declaration: check, type_spec: check, type_alias: check },
});
