import { isExported, isTopLevel, receiverOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

type Data = { declares: string; isList: boolean; embeds: string[] } | { isError: string };

/** `Error` is the last word and no other; a list may end in `Errors`. A name in one case is excused. */
function isWellNamed(name: string, isList: boolean): boolean {
  if (name === name.toLowerCase() || name === name.toUpperCase()) return true;
  const words = name.split(/(?=\p{Lu})/u).map((word) => word.toLowerCase());
  const last = words.at(-1)!;
  return (last === "error" || (isList && last === "errors")) && words.indexOf(last) === words.length - 1;
}

export default defineRule<Data>({
  id: "error-type-name",
  severity: "style",
  peers: [
    {
      linter: "errname",
      message: "the error type name `{name}` should conform to the {forms} format",
      lacks: "a type that gets its `Error` method from another package",
    },
  ],
  docs: {
    summary: "End the name of an error type in `Error`.",
    site: "A package-level type that has an `Error() string` method, or a struct that embeds such a type or `error`.",
    why: "`PathError` is a type, to be matched with `errors.As`, and `ErrNotExist` is a value, for `errors.Is`. The name tells a caller which to use.",
    bad: `type ErrTimeout struct{}

func (ErrTimeout) Error() string { return "timed out" }`,
    good: `type TimeoutError struct{}

func (TimeoutError) Error() string { return "timed out" }`,
    source: codeReviewComments,
    notes: "A slice or an array may end in `Errors`. A name all in one case, such as `errno`, complies.",
  },
  visit: {
    type_spec(spec, go) {
      const name = spec.child("name")!;
      const type = spec.child("type");
      if (!type || type.type === "interface_type" || !isTopLevel(spec)) return;
      const fields = type.type === "struct_type" ? (type.children[0]?.children ?? []) : [];
      const embeds = fields.filter((field) => !field.child("name")).map((field) => field.child("type")!.text);
      const isList = type.type === "slice_type" || type.type === "array_type";
      go.fact(name, { declares: name.text, isList, embeds });
    },
    method_declaration(method, go) {
      if (method.child("name")?.text !== "Error" || method.child("parameters")?.children.length !== 0) return;
      const isText = /^(?:string|\(\w+ string\))$/.test(method.child("result")?.text ?? "");
      if (isText) go.fact(method, { isError: receiverOf(method)?.typeName ?? "" });
    },
  },
  judgePackage({ facts }, judge) {
    const errors = new Set(["error"]);
    for (const { data } of facts) if ("isError" in data) errors.add(data.isError);
    for (const fact of facts) {
      if (!("declares" in fact.data)) continue;
      const { declares: name, isList, embeds } = fact.data;
      if (!errors.has(name) && !embeds.some((embedded) => errors.has(embedded))) continue;
      const form = isExported(name) ? "XxxError" : "xxxError";
      const forms = isList ? `\`${form}s\` or \`${form}\`` : `\`${form}\``;
      judge.expect(fact, isWellNamed(name, isList), `rename ${name} to the form ${form}`, {
        words: { name, forms },
      });
    }
  },
});
