import { isUnimportable } from "../../go/api";
import { INITIALISMS, afterWord, wordsOf } from "../../go/names";
import type { GoNode } from "../../go/node";
import { isExported, isTopLevel } from "../../go/syntax";
import { defineRule, type Visit } from "../../rule";
import { effectiveGo } from "../../sources";

/** What is left of a name after the whole words that spell the package's name. */
function afterPackageName(name: string, packageName: string): string | undefined {
  const head = name.slice(0, packageName.length);
  if (head.toLowerCase() !== packageName.toLowerCase()) return undefined;
  const tail = name.slice(head.length);
  const rest = tail.replace(/^_+/, "");
  // One letter marks a variant, as in `SyscallN`, and would be no name by itself.
  if (!isExported(rest) || rest.length === 1) return undefined;
  const startsWord = wordsOf(name).length === wordsOf(head).length + wordsOf(rest).length;
  // Two initialisms in a row read as one word: `TLSID` stutters in package tls, `HTTPS` not in http.
  return startsWord || INITIALISMS.some((word) => afterWord(rest, word) !== undefined) ? rest : undefined;
}

function check(declaration: GoNode, go: Visit<unknown, never>): void {
  const name = declaration.child("name");
  if (!name || !isExported(name.text) || !isTopLevel(declaration)) return;
  const rest = afterPackageName(name.text, go.packageName);
  if (rest === undefined) return go.expect(name, true, "");
  // `gcm.WithNonce` would read as an option, not as the thing itself.
  const fix = rest.startsWith("With")
    ? "find a name that does not repeat the package's"
    : `drop the repeated word, as in ${go.packageName}.${rest}`;
  go.expect(name, false, `callers write ${go.packageName}.${name.text}: ${fix}`);
}

export default defineRule({
  id: "no-stutter",
  severity: "style",
  peer: { linter: "revive", checks: ["exported"] },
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
