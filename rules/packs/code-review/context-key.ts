import { argumentsOf, isTopLevel } from "@/rules/go/syntax";
import { isBasicType, typeOfName, writtenType } from "@/rules/go/written-type";
import type { GoNode } from "@/rules/go/node";
import { type Details, using, type Visit, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

/** A key that is a package-level name; or such names of basic types, each with its type. */
type Data = { key: string } | { basic: [string, string][] };

const ADVICE = "give the context's key a type of its own, such as `type userKey struct{}`";

const wordsFor = (type: string | undefined): Details => ({ words: { type } });

function leaveBasicNames(declaration: GoNode, go: Visit<unknown, Data>): void {
  if (!isTopLevel(declaration)) return;
  const basic = [...go.all("const_spec", declaration), ...go.all("var_spec", declaration)]
    .filter(isTopLevel)
    .flatMap((spec) => spec.childrenIn("name"))
    .map((name): [string, string] => [name.text, typeOfName(name, go) ?? ""])
    .filter(([, type]) => isBasicType(type));
  if (basic.length > 0) go.fact(declaration, { basic });
}

export default defineRule<Data>({
  id: "context-key",
  severity: "bug",
  peers: [
    {
      linter: "revive",
      check: "context-keys-type",
      message: "should not use basic type {type} as key in context.WithValue",
    },
    {
      linter: "staticcheck",
      check: "SA1029",
      message:
        "should not use built-in type {type} as key for value; define your own type to avoid collisions",
      lacks: "a key from another package, and keys that are empty structs or cannot be compared",
    },
  ],
  docs: {
    summary: "Key a context's value by a type of your own, not by a string or a number.",
    site: "A call to `context.WithValue` whose key is declared in its function or its package.",
    why: 'Any other package that picks the key `"user"` overwrites or reads the value. A key of an unexported type cannot collide.',
    bad: `import "context"

func withUser(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, "user", name)
}`,
    good: `import "context"

type userKey struct{}

func withUser(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, userKey{}, name)
}`,
    source: codeReviewComments,
  },
  visit: {
    call_expression: using(["context"], (call, go) => {
      const key = go.isCallTo(call, "context", "WithValue") ? argumentsOf(call)[1] : undefined;
      const type = writtenType(key, go);
      if (type) go.expect(call, !isBasicType(type), ADVICE, wordsFor(type));
      else if (key?.type === "identifier" && !go.declarationOf(key)) go.fact(call, { key: key.text });
    }),
    const_declaration: leaveBasicNames,
    var_declaration: leaveBasicNames,
  },
  judgePackage({ facts }, judge) {
    if (!facts.some(({ data }) => "key" in data)) return;
    const basic = new Map(facts.flatMap(({ data }) => ("basic" in data ? data.basic : [])));
    for (const fact of facts) {
      if ("key" in fact.data)
        judge.expect(fact, !basic.has(fact.data.key), ADVICE, wordsFor(basic.get(fact.data.key)));
    }
  },
});
