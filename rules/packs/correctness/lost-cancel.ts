import { calledName } from "@/rules/go/callees";
import { unsettledExits } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, isBlank } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const MAKERS = ["WithCancel", "WithTimeout", "WithDeadline"].flatMap((name) => [name, `${name}Cause`]);

/** The ways out of the function on which nothing uses a variable after a statement. */
function exitsWithoutUse(statement: GoNode, variable: GoNode, go: GoView): GoNode[] {
  const uses = go.usesOf(variable);
  const isResult = variable.parent?.parent?.field === "result";
  return unsettledExits(statement, go, {
    settles: (step) =>
      uses.some((use) => step.contains(use)) ||
      (isResult && step.type === "return_statement" && step.children.length === 0),
  });
}

export default defineRule({
  id: "lost-cancel",
  severity: "design",
  peers: [{ linter: "govet", check: "lostcancel", message: "{vet}" }],
  docs: {
    summary: "Call the cancel function of a context on every path.",
    site: "A call of `context.WithCancel`, `WithTimeout`, `WithDeadline` or their `Cause` forms whose results go to local variables.",
    why: "Until it is cancelled, the context stays attached to its parent, and its timer keeps running.",
    bad: `import (
	"context"
	"time"
)

func fetch(ctx context.Context, get func(context.Context) error) error {
	ctx, _ = context.WithTimeout(ctx, time.Second)
	return get(ctx)
}`,
    good: `import (
	"context"
	"time"
)

func fetch(ctx context.Context, get func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	return get(ctx)
}`,
    source: commonLinters,
    notes: "Any use of the function counts, such as storing it or passing it on. `main` is left alone.",
  },
  visit: {
    call_expression: using(["context"], (call, go) => {
      if (!go.isCallTo(call, "context", MAKERS)) return;
      const holder = call.parent!.parent!;
      const cancel = (holder.child("left")?.children ?? holder.childrenIn("name"))[1];
      const owner = enclosingFunction(call);
      if (!cancel || !owner || call.parent!.type !== "expression_list") return;
      if (isBlank(cancel)) {
        const vet = `the cancel function returned by context.${calledName(call)} should be called, not discarded, to avoid a context leak`;
        return go.expect(cancel, false, "keep the cancel function, and call it", { words: { vet } });
      }
      const variable = go.declarationOf(cancel);
      const isMain = go.packageName === "main" && owner.child("name")?.text === "main";
      if (!variable || enclosingFunction(variable) !== owner || isMain) return;
      const statement = holder.type === "var_spec" ? holder.closest("var_declaration")! : holder;
      const exits = exitsWithoutUse(statement, variable, go);
      const returns = exits
        .filter(({ type }) => type === "return_statement")
        .sort((a, b) => a.start - b.start);
      go.expect(holder, exits.length === 0, `call ${cancel.text} on every path, as with defer`, {
        words: { vet: `the ${cancel.text} function is not used on all paths (possible context leak)` },
        linterReportsAt: [holder, ...returns.slice(0, 1)],
      });
    }),
  },
});
