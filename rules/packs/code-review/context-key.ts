import { argumentsOf } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { isComparable } from "@/rules/go/types/relations";
import type { Type } from "@/rules/go/types/type";
import { defaultType } from "@/rules/go/types/universe";
import { defineRule, using } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const ADVICE = "give the context's key a type of its own, such as `type userKey struct{}`";

const OWN_TYPE = "as key for value; define your own type to avoid collisions";

/** What staticcheck says of a key's type; undefined if the type is a good one. */
function problemWith(type: Type): string | undefined {
  const name = formatType(type);
  if (type.kind === "basic") return `should not use built-in type ${name} ${OWN_TYPE}`;
  if (name === "struct{}") return `should not use empty anonymous struct ${OWN_TYPE}`;
  if (isComparable(type) !== false) return undefined;
  return `keys used with context.WithValue must be comparable, but type ${name} is not comparable`;
}

export default defineRule({
  id: "context-key",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "context-keys-type",
      message: "should not use basic type {type} as key in context.WithValue",
    },
    { linter: "staticcheck", check: "SA1029", message: "{problem}" },
  ],
  docs: {
    summary: "Key a context's value by a type of your own, not by a string or a number.",
    site: "A call to `context.WithValue`. Its key must have a named type that can be compared, or be a pointer.",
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
      const type = key && defaultType(go.typeOf(key));
      if (!type || type.kind === "unknown") return;
      const problem = problemWith(type);
      go.expect(call, !problem, ADVICE, {
        words: { problem, type: type.kind === "basic" ? formatType(type) : undefined },
      });
    }),
  },
});
