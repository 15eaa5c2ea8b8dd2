import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, isExported, isTopLevel, unparenthesized } from "@/rules/go/syntax";
import { type Visit, defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

/** `within` is the function whose body has the mentions; others have none. */
type Data = { declares: string } | { mentions: string[]; within?: string };

const PREDECLARED =
  /^(?:u?int(?:8|16|32|64|ptr)?|float(?:32|64)|string|bool|byte|rune|error|any|len|cap|make|new|panic|close)$/;

function hasJsonTags(struct: GoNode): boolean {
  return (
    struct.children[0]?.children.some((field) => /\bjson:/.test(field.child("tag")?.text ?? "")) ?? false
  );
}

/** In `T(v)`, `(*T)(v)` and `f[T](v)`, the parser cannot know that it is looking at a type. */
function typeLikeIn(call: GoNode): GoNode | undefined {
  const callee = unparenthesized(call.children[0]!);
  if (callee.type === "selector_expression") return undefined;
  const argument = callee.type === "index_expression" ? callee.child("index") : undefined;
  const candidate = argument ?? (argumentsOf(call).length === 1 ? callee : undefined);
  const name = candidate?.type === "unary_expression" ? candidate.child("operand") : candidate;
  return name?.type === "identifier" ? name : undefined;
}

function leaveMentions(declaration: GoNode, go: Visit<unknown, Data>): void {
  const body = declaration.child("body");
  const inside = new Set<string>();
  const outside = new Set<string>();
  const note = (name: GoNode | undefined): void => {
    const text = name?.text;
    if (!text || isExported(text) || PREDECLARED.test(text) || go.declarationOf(name)) return;
    (body?.contains(name) ? inside : outside).add(text);
  };
  for (const name of go.all("type_identifier", declaration)) if (name.field !== "name") note(name);
  for (const call of go.all("call_expression", declaration)) note(typeLikeIn(call));
  if (outside.size > 0) go.fact(declaration, { mentions: [...outside].sort() });
  if (inside.size > 0)
    go.fact(declaration, { mentions: [...inside].sort(), within: declaration.child("name")?.text });
}

export default defineRule<Data>({
  id: "local-types",
  severity: "style",
  peers: [],
  docs: {
    summary: "Declare a JSON type that one function uses inside that function.",
    site: "An unexported struct with `json` tags and no methods that one function alone uses.",
    why: "A request or response shape at package level needs a longer name and invites reuse. Inside its function it is next to the only code that cares, and can change freely.",
    bad: `type pingReply struct {
	Uptime int \`json:"uptime"\`
}

func ping() { send(pingReply{Uptime: uptime()}) }`,
    good: `func ping() {
	type reply struct {
		Uptime int \`json:"uptime"\`
	}
	send(reply{Uptime: uptime()})
}`,
    source: goAdvice,
    notes:
      "A type that a signature, a variable, another type or a test also names has to stay where it is, and is not checked.",
  },
  visit: {
    source_file(root, go) {
      for (const declaration of root.children) leaveMentions(declaration, go);
    },
    struct_type(struct, go) {
      if (!hasJsonTags(struct) || struct.closest("struct_type")) return;
      const spec = struct.parent?.type === "type_spec" ? struct.parent : undefined;
      const name = spec?.child("name");
      if (enclosingFunction(struct)) go.expect(name ?? struct, true, "");
      else if (spec && name && isTopLevel(spec) && !isExported(name.text))
        go.fact(name, { declares: name.text });
    },
  },
  judgePackage({ facts }, judge) {
    const users = new Map<string, (string | undefined)[]>();
    for (const { data } of facts) if ("declares" in data) users.set(data.declares, []);
    if (users.size === 0) return;
    for (const { data } of facts) {
      if ("mentions" in data) for (const name of data.mentions) users.get(name)?.push(data.within);
    }
    for (const fact of facts) {
      const name = "declares" in fact.data ? fact.data.declares : "";
      const [user, ...others] = users.get(name) ?? [];
      if (user && others.length === 0)
        judge.expect(fact, false, `declare ${name} inside ${user}, its only user`);
    }
  },
});
