import type { Fact, Judge, Visit } from "@/rules/rule";
import type { GoNode } from "./node";
import type { GoView } from "./view";

/** Functions whose signature other code sets, with spaces between, or advice to change one. A method is `.name`. */
export type SignatureFact = { fixed: string } | { owner: string; advice: string };

export function signatureName(declaration: GoNode): string {
  return `${declaration.type === "function_declaration" ? "" : "."}${declaration.child("name")?.text}`;
}

/** Whether an expression is passed, stored or returned. */
export function isHandedOn({ parent }: GoNode): boolean {
  if (parent?.type === "expression_list") return parent.field !== "left";
  return parent?.type === "argument_list" || (parent?.type === "literal_element" && parent.field !== "key");
}

let lastSearch: { root: GoNode; fixed: string } | undefined;

/** The names that may be functions or methods used as values: whoever takes one sets its signature. */
function callbacksIn(go: GoView): string {
  const names = new Set<string>();
  for (const name of go.all("identifier"))
    if (isHandedOn(name) && !go.declarationOf(name)) names.add(name.text);
  for (const selector of go.all("selector_expression")) {
    if (isHandedOn(selector) && !go.member(selector)) names.add(`.${selector.child("field")?.text}`);
  }
  return [...names].join(" ");
}

/** The visitor of `source_file` for a rule that judges signatures. The rules share one search. */
export function noteCallbacks(root: GoNode, go: Visit<unknown, SignatureFact>): void {
  if (lastSearch?.root !== root) lastSearch = { root, fixed: callbacksIn(go) };
  const { fixed } = lastSearch;
  if (fixed) go.fact(root, { fixed });
}

/** Reports the advice that can be followed without breaking a callback's type or an interface. */
export function judgeSignatures(
  { facts }: { facts: readonly Fact<SignatureFact>[] },
  judge: Judge<unknown, SignatureFact>,
): void {
  for (const fact of facts) {
    if (!("owner" in fact.data)) continue;
    const { owner, advice } = fact.data;
    if (
      !facts.some(
        ({ data }) => "fixed" in data && data.fixed.includes(owner) && data.fixed.split(" ").includes(owner),
      )
    )
      judge.expect(fact, false, advice);
  }
}
