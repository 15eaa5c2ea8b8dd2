import { changesOf, singleAssignment } from "@/rules/go/changes";
import { freshName } from "@/rules/go/edits";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { defineRule, type Fix, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { type IndexUse, isGuarded, lengthOf, usesOfIndex } from "./index-uses";

/** Whether an argument is a literal, or a name that is not assigned after the call. */
function staysAfter(call: GoNode, argument: GoNode, go: GoView): boolean {
  const value = argument.type === "type_conversion_expression" ? argument.child("operand")! : argument;
  if (value.type !== "identifier") return /(?:string|rune|int)_literal$/.test(value.type);
  return !changesOf(value, go)?.some((use) => !isAssigned(use) || use.start > call.start);
}

/** The separator as `Cut` takes it, where `IndexByte` took one byte. */
function separatorFor(call: GoNode, separator: GoNode, go: GoView): string | undefined {
  const { path, name } = go.member(call.children[0])!;
  if (name === "Index") return separator.text;
  if (path === "bytes") return `[]byte{${separator.text}}`;
  const character = /^'([ -&(-[\]-~]|\\[abfnrtv\\])'$/.exec(separator.text)?.[1];
  return character === '"' ? '`"`' : character && `"${character}"`;
}

function asCut(call: GoNode, index: GoNode, uses: IndexUse[], go: GoView): Fix | undefined {
  const statement = call.parent!.parent!;
  const [text, separator] = argumentsOf(call) as [GoNode, GoNode];
  const parts = uses.filter(({ means }) => means === "before" || means === "after");
  const newSeparator = separatorFor(call, separator, go);
  if (!newSeparator || singleAssignment(statement)?.target !== index) return undefined;
  // A package's variable, or one that a closure assigns, can change between the call and the slicing.
  const isSteady = (node: GoNode): boolean =>
    node.type !== "identifier" ||
    changesOf(node, go)?.every((use) => enclosingFunction(use) === enclosingFunction(call)) === true;
  const keepsType = go.member(call.children[0])?.path === "strings" || go.typeOf(text).kind === "slice";
  const canSlice = keepsType && isSteady(text) && isSteady(separator);
  if (parts.length > 0 && !(canSlice && parts.every(({ node }) => isGuarded(node, index, go))))
    return undefined;
  const scope = statement.parent!;
  if (scope.type === "for_clause" || scope.type === "labeled_statement") return undefined;
  const [before, after, found] = ["before", "after", "found"].map((name) =>
    freshName(name, scope.field === "body" ? scope.parent! : scope, go),
  ) as [string, string, string];
  const names = { before, after, found, missing: `!${found}` };
  const kept = (part: "before" | "after"): string =>
    parts.some(({ means }) => means === part) ? names[part] : "_";
  const results = parts.length > 0 ? `${kept("before")}, ${kept("after")}, ${found}` : found;
  return {
    edits: [
      { from: index, text: results },
      { from: call.children[0]!.child("field")!, text: parts.length > 0 ? "Cut" : "Contains" },
      { from: separator, text: newSeparator },
      ...uses.map(({ node, means }) => ({ from: node, text: names[means] })),
    ],
  };
}

export default defineRule({
  id: "strings-cut",
  severity: "style",
  go: "1.18",
  fixable: true,
  peers: [
    {
      linter: "modernize",
      check: "stringscut",
      message: "{package}.{name} can be simplified using {package}.{successor}",
    },
  ],
  docs: {
    summary: "Split text at a separator with `strings.Cut`, not with `Index` and slicing.",
    site: "A call of `Cut`, and a call of `Index` or `IndexByte` whose result is only tested and used to slice around the separator. `bytes` counts too.",
    why: "`Cut` hands back both halves and whether the separator was there. No arithmetic is left to go wrong when the separator's length changes.",
    bad: `import "strings"

func user(address string) string {
	if at := strings.Index(address, "@"); at >= 0 {
		return address[:at]
	}
	return ""
}`,
    good: `import "strings"

func user(address string) string {
	if name, _, found := strings.Cut(address, "@"); found {
		return name
	}
	return ""
}`,
    source: modernizers,
    notes: "Where the result is only tested, the advice is `Contains`.",
  },
  visit: {
    call_expression: using(["strings", "bytes"], (call, go) => {
      const { path = "", name = "" } = go.member(call.children[0]) ?? {};
      if (path !== "strings" && path !== "bytes") return;
      if (name === "Cut") return go.expect(call, true, "");
      if ((name !== "Index" && name !== "IndexByte") || call.parent?.type !== "expression_list") return;
      const statement = call.parent.parent!;
      const targets = statement.child("left")?.children ?? statement.childrenIn("name");
      const index = targets[call.parent.children.indexOf(call)];
      const [text, separator] = argumentsOf(call);
      if (index?.type !== "identifier" || !text || !separator || go.declarationOf(index) !== index) return;
      if (!staysAfter(call, text, go) || !staysAfter(call, separator, go)) return;
      const uses = usesOfIndex(index, text, separator, go);
      if (!uses) return;
      const parts = uses.filter(({ means }) => means === "before" || means === "after");
      // With no match, `text[i+1:]` is the whole text, which some code counts on.
      const needsGuard = (lengthOf(separator, go) ?? 1) === 1;
      if (needsGuard && !parts.every(({ node }) => isGuarded(node, index, go))) return;
      const successor = parts.length > 0 ? "Cut" : "Contains";
      go.expect(call, false, `call ${path}.${successor} instead of ${path}.${name}`, {
        words: { package: path, name, successor },
        fix: () => asCut(call, index, uses, go),
      });
    }),
  },
});
