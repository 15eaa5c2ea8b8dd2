import { argumentsOf } from "@/rules/go/syntax";
import { interfaceMethods } from "@/rules/go/types/members";
import { implementsInterface } from "@/rules/go/types/relations";
import { type Type, underlying } from "@/rules/go/types/type";
import { ERROR } from "@/rules/go/types/universe";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const NO_POINTER =
  "must be a non-nil pointer to either a type that implements error, or to any interface type";

function isTarget(type: Type): boolean | undefined {
  const inner = underlying(type);
  if (inner.kind === "unknown" || inner.kind === "typeParameter") return undefined;
  if (inner.kind === "interface") return interfaceMethods(inner)?.length === 0;
  if (inner.kind !== "pointer") return false;
  const { kind } = underlying(inner.element);
  if (kind === "unknown" || kind === "typeParameter") return undefined;
  return kind === "interface" || implementsInterface(inner.element, ERROR);
}

export default defineRule({
  id: "errors-as-target",
  severity: "bug",
  peers: [{ linter: "govet", check: "errorsas", message: "second argument to errors.As {problem}" }],
  docs: {
    summary: "Give `errors.As` a pointer to a variable of an error type or an interface.",
    site: "A call of `errors.As`.",
    why: "It panics on any other target. With a pointer to a plain `error` it matches every error.",
    bad: `import (
	"errors"
	"io/fs"
)

func isPathError(err error) bool {
	var target *fs.PathError
	return errors.As(err, target)
}`,
    good: `import (
	"errors"
	"io/fs"
)

func isPathError(err error) bool {
	var target *fs.PathError
	return errors.As(err, &target)
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: using(["errors"], (call, go) => {
      const target = go.isCallTo(call, "errors", "As") ? argumentsOf(call)[1] : undefined;
      if (!target) return;
      const type = go.typeOf(target);
      if (type.kind === "pointer" && type.element === ERROR)
        return go.expect(
          call,
          false,
          "every error matches a target of type error: name the type that you look for",
          { words: { problem: "should not be *error" } },
        );
      const complies = isTarget(type);
      if (complies === undefined) return;
      go.expect(call, complies, "pass a pointer to a variable of an error type or an interface", {
        words: { problem: NO_POINTER },
      });
    }),
  },
});
