import { isExportedFunction, isUnimportable } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";
import { BUILTINS } from "./builtins";

/** A result that names unexported types, or an unexported type that is known to be no interface. */
type Data = { returns: string[]; kind: string; name: string; type: string } | { concrete: string };

const CONTAINERS = [
  "pointer_type",
  "slice_type",
  "array_type",
  "channel_type",
  "map_type",
  "parenthesized_type",
];

function unexportedIn(type: GoNode, go: GoView): string[] {
  if (type.type === "generic_type") return unexportedIn(type.children[0]!, go);
  if (CONTAINERS.includes(type.type)) return type.children.flatMap((part) => unexportedIn(part, go));
  const name = type.text;
  return type.type === "type_identifier" &&
    !isExported(name) &&
    !BUILTINS.has(name) &&
    !go.declarationOf(type)
    ? [name]
    : [];
}

function check(func: GoNode, go: Visit<unknown, Data>): void {
  const results = func.child("result");
  if (!results || !isExportedFunction(func)) return;
  const hidden = parametersIn(results).find(({ type }) => unexportedIn(type, go).length > 0)?.type;
  if (!hidden) return go.expect(results, true, "");
  const returns = unexportedIn(hidden, go);
  const type = hidden.text.replace(/\w+/g, (word) =>
    returns.includes(word) ? `${go.packageName}.${word}` : word,
  );
  const kind = func.type === "method_declaration" ? "method" : "func";
  go.fact(hidden, { returns, kind, name: func.child("name")!.text, type });
}

function leaveType(spec: GoNode, go: Visit<unknown, Data>): void {
  const name = spec.child("name")!.text;
  const type = spec.child("type");
  // Only its own package can tell whether `io.Reader` is an interface.
  if (isExported(name) || !type || type.type === "interface_type" || type.type === "qualified_type") return;
  if (isTopLevel(spec) && !/^(?:any|error)$/.test(type.text)) go.fact(spec, { concrete: name });
}

export default defineRule<Data>({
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
    notes:
      "An unexported interface complies, as does a type that is defined as one of another package, which may be an interface.",
  },
  skips: isUnimportable,
  visit: {
    function_declaration: check,
    method_declaration: check,
    type_spec: leaveType,
    type_alias: leaveType,
  },
  judgePackage({ facts }, judge) {
    const concrete = new Set(facts.map(({ data }) => "concrete" in data && data.concrete));
    for (const fact of facts) {
      if (!("returns" in fact.data)) continue;
      const { returns, ...words } = fact.data;
      const hidden = returns.find((name) => concrete.has(name));
      judge.expect(fact, !hidden, `export ${hidden}, or have ${words.name} return an exported type`, {
        words,
      });
    }
  },
});
