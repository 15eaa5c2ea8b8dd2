import { isExportedFunction, isUnimportable } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { isExported, parametersIn } from "@/rules/go/syntax";
import { shortTypeName } from "@/rules/go/types/format";
import type { Named, Type } from "@/rules/go/types/type";
import { defineRule, type Visit } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";
import { BUILTINS } from "./builtins";

/** The unexported type, other than an interface, that a type is or holds. */
function unexportedIn(type: Type): Named | undefined {
  if (type.kind === "map") return unexportedIn(type.key) ?? unexportedIn(type.element);
  if ("element" in type) return unexportedIn(type.element);
  if (type.kind !== "named" || isExported(type.name)) return undefined;
  return ["interface", "unknown"].includes(type.underlying.kind) ? undefined : type;
}

function check(func: GoNode, go: Visit<unknown, never>): void {
  const results = func.child("result");
  if (!results || !isExportedFunction(func)) return;
  const name = func.child("name")!.text;
  for (const result of parametersIn(results)) {
    // An exported alias of an unexported type can be written by callers.
    const names = go.all("type_identifier", result.type).map(({ text }) => text);
    if (names.every((each) => isExported(each) || BUILTINS.has(each))) continue;
    const type = go.typeOf(result.type);
    const hidden = unexportedIn(type);
    if (!hidden) continue;
    const kind = func.type === "method_declaration" ? "method" : "func";
    return go.expect(result.type, false, `export ${hidden.name}, or have ${name} return an exported type`, {
      words: { kind, name, type: shortTypeName(type) },
    });
  }
  go.expect(results, true, "");
}

export default defineRule({
  id: "unexported-return",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "unexported-return",
      message: "exported {kind} {name} returns unexported type {type}, which can be annoying to use",
    },
  ],
  docs: {
    summary: "Do not return an unexported type from an exported function.",
    site: "An exported function, or an exported method of an exported type, that has results. Package `main` and tests have none.",
    why: "Callers get a value whose type they cannot write in a field or a signature, and whose methods the documentation does not list.",
    bad: `type client struct{}

func Dial() *client { return &client{} }`,
    good: `type Client struct{}

func Dial() *Client { return &Client{} }`,
    source: reviveRules,
    notes: "An unexported interface complies.",
  },
  skips: isUnimportable,
  visit: { function_declaration: check, method_declaration: check },
});
