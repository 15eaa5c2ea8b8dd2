import type { GoNode } from "@/rules/go/node";
import { onlyBorrows, usesOfOpenError, valueWhenOpen } from "@/rules/go/open-files";
import { unsettledExits } from "@/rules/go/control-flow";
import { enclosingFunction } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, using } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** `f.Close`, or `f` given to a helper such as `closeQuietly`. */
function closes(use: GoNode): boolean {
  if (use.field === "operand") return use.parent?.child("field")?.text === "Close";
  const callee = use.parent?.type === "argument_list" ? use.parent.parent?.child("function") : undefined;
  return callee !== undefined && /close(?!r)/i.test((callee.child("field") ?? callee).text);
}

/** A function that is given the file does not keep it, if the caller goes on to close it anyway. */
function isLent(use: GoNode, closings: readonly GoNode[]): boolean {
  if (use.parent?.type !== "argument_list") return false;
  return closings.some((close) => close.start > use.start && close.closest("block")?.contains(use));
}

/** Whether a step depends on the open's error in a way that is not understood, as with `isGone(err)`. */
function mayFollowFailure(step: GoNode, errors: readonly GoNode[]): boolean {
  for (let node = step; node.parent; node = node.parent) {
    const test = node.parent.child("condition") ?? node.parent.child("value");
    const asksOfError = test && errors.some((use) => test.contains(use));
    if (asksOfError && valueWhenOpen(test, errors, []) === undefined) return true;
  }
  return false;
}

/** Whether the file is closed on every path; undefined if it may leave the function. */
function isClosed(
  statement: GoNode,
  file: GoNode,
  error: GoNode | undefined,
  go: GoView,
): boolean | undefined {
  const owner = enclosingFunction(statement);
  const declared = go.declarationOf(file);
  if (!declared || enclosingFunction(declared) !== owner) return undefined;
  const uses = go.usesOf(declared);
  const closings = uses.filter(closes);
  const deferred = closings.filter((use) => use.closest("defer_statement"));
  if (deferred.some((use) => use.start < statement.start && enclosingFunction(use) !== owner)) return true;
  const staysHere = (use: GoNode): boolean =>
    enclosingFunction(use) === owner && (closes(use) || onlyBorrows(use, go) || isLent(use, closings));
  const isResult = declared.parent?.parent?.field === "result";
  if (deferred.length === 0 && (isResult || !uses.every(staysHere))) return undefined;
  const errors = usesOfOpenError(error, go);
  const exits = unsettledExits(statement, go, {
    settles: (step) =>
      uses.some((use) => step.contains(use) && (closes(use) || !staysHere(use))) ||
      mayFollowFailure(step, errors),
    decides: (condition) => valueWhenOpen(condition, errors, uses),
  });
  return exits.length === 0;
}

export default defineRule({
  id: "defer-close",
  severity: "design",
  peers: [],
  docs: {
    summary: "Close a file on every way out of the function that opens it, best with `defer`.",
    site: "A call to `os.Open`, `os.Create` or `os.OpenFile` whose file stays in the function.",
    why: "A process has only so many descriptors. A deferred `Close` stands next to the open, and also covers the returns that are added later.",
    bad: `import (
	"io"
	"os"
)

func load(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(f)
}`,
    good: `import (
	"io"
	"os"
)

func load(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(f)
}`,
    source: effectiveGo,
    notes:
      "A file that is returned, stored, captured, or given to a function that might keep it is not checked, unless its `Close` is deferred. Nor is one that a test assigns to `_`, as it is after the error. Paths on which the open failed, and those that panic or exit, are not followed.",
  },
  visit: {
    call_expression: using(["os"], (call, go) => {
      const values = call.parent;
      if (values?.type !== "expression_list" || !go.isCallTo(call, "os", ["Open", "Create", "OpenFile"]))
        return;
      const holder = values.parent;
      const isSpec = holder?.type === "var_spec";
      const [file, error] = (isSpec ? holder.childrenIn("name") : holder?.child("left")?.children) ?? [];
      const statement = isSpec ? holder.closest("var_declaration") : holder;
      if (!statement || file?.type !== "identifier" || !enclosingFunction(statement)) return;
      if (file.text === "_") {
        if (!go.isTest) go.expect(call, false, "keep the file in a variable and close it");
        return;
      }
      // An error that is kept in a field cannot be followed, so the path on which the open failed is unknown.
      if (error && error.type !== "identifier") return;
      const complies = isClosed(statement, file, error, go);
      if (complies === undefined) return;
      go.expect(call, complies, `defer ${file.text}.Close() once the file is open: one path never closes it`);
    }),
  },
});
