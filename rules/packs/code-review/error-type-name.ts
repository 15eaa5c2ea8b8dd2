import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import { implementsError } from "@/rules/go/types/predicates";
import { pointerTo } from "@/rules/go/types/type";
import { defineRule, type Visit } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

/** `Error` is the last word and no other; a list may end in `Errors`. A name in one case is excused. */
function isWellNamed(name: string, isList: boolean): boolean {
  if (name === name.toLowerCase() || name === name.toUpperCase()) return true;
  const words = name.split(/(?=\p{Lu})/u).map((word) => word.toLowerCase());
  const last = words.at(-1)!;
  return (last === "error" || (isList && last === "errors")) && words.indexOf(last) === words.length - 1;
}

function check(spec: GoNode, go: Visit<unknown, never>): void {
  const node = spec.child("name")!;
  if (!isTopLevel(spec) || !implementsError(pointerTo(go.typeOf(node)))) return;
  const name = node.text;
  const isList = /^(?:slice|array)_type$/.test(spec.child("type")?.type ?? "");
  const form = isExported(name) ? "XxxError" : "xxxError";
  const forms = isList ? `\`${form}s\` or \`${form}\`` : `\`${form}\``;
  go.expect(node, isWellNamed(name, isList), `rename ${name} to the form ${form}`, {
    words: { name, forms },
  });
}

export default defineRule({
  id: "error-type-name",
  severity: "style",
  peers: [
    {
      linter: "errname",
      message: "the error type name `{name}` should conform to the {forms} format",
    },
  ],
  docs: {
    summary: "End the name of an error type in `Error`.",
    site: "A package-level type that implements `error`, other than an interface.",
    why: "`PathError` is a type, to be matched with `errors.As`, and `ErrNotExist` is a value, for `errors.Is`. The name tells a caller which to use.",
    bad: `type ErrTimeout struct{}

func (ErrTimeout) Error() string { return "timed out" }`,
    good: `type TimeoutError struct{}

func (TimeoutError) Error() string { return "timed out" }`,
    source: codeReviewComments,
    notes: "A slice or an array may end in `Errors`. A name all in one case, such as `errno`, complies.",
  },
  visit: { type_spec: check, type_alias: check },
});
