import { isError, nilCheckIn } from "@/rules/go/errors";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall } from "@/rules/go/syntax";
import { isTestFunction } from "@/rules/go/tests";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import { implementsInterface } from "@/rules/go/types/relations";
import { ERROR } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { rootOf } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const TIMES = 4;
const LONGEST_CASE = 6;
const LITERAL = /"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])*'|(?<!\w)-?\d[\w.]*|\b(?:true|false)\b/g;
const OPENING = /(?:(?!true|false)[A-Za-z.(])*/y;
const FAILING = /^(?:Error|Fatal)f?$|^Fail(?:Now)?$/;
const CONVERSION = /^(?:u?int\d*|float\d+|string|byte|rune)$/;
const ASSERTING = /^(?:assert|require)$/;

/** A statement without its literals. `got1 := f(1)` and `got2 = f(2)` have the same shape, as do `if ok(1)` and `if !ok(2)`. */
function shapeOf(statement: GoNode, listsAreValues: boolean): string {
  const shape = statement.text.replace(LITERAL, "#").replace(/(?<=^if )!|:(?==)|\d+\b|\/\/.*|\s+/g, "");
  return listsAreValues ? shape.replace(/\{[#,]*\}/g, "{}") : shape;
}

function isTesting(value: GoNode | undefined, go: GoView): boolean {
  if (value?.type !== "identifier" || !go.declarationOf(value)) return false;
  return ["T", "B", "TB"].some((name) => isTypeOrPointer(go.typeOf(value), `testing.${name}`));
}

/** Whether a block calls a method of one of the test's own values, which may then hold state. */
function drivesObject(block: GoNode, go: GoView): boolean {
  return go.all("call_expression", block).some((call) => {
    const root = rootOf(methodCall(call)?.receiver);
    return (
      root !== undefined && go.declarationOf(root) !== undefined && !isTesting(root, go) && !isError(root, go)
    );
  });
}

/** Rules out most pairs before any text is read. */
function mayBeAlike(one: GoNode, other: GoNode): boolean {
  const { text } = one.source;
  if (one.endRow - one.row !== other.endRow - other.row || text[one.start] !== text[other.start])
    return false;
  const [opening, otherOpening] = [openingOf(one), openingOf(other)];
  return opening.startsWith(otherOpening) || otherOpening.startsWith(opening);
}

/** A statement up to the first thing that its shape changes. */
function openingOf({ source, start, end }: GoNode): string {
  OPENING.lastIndex = start;
  OPENING.test(source.text);
  return source.text.slice(start, Math.min(end, OPENING.lastIndex));
}

function isCheck(call: GoNode, go: GoView): boolean {
  const method = methodCall(call);
  if (method?.receiver.type !== "identifier") return false;
  return (
    ASSERTING.test(method.receiver.text) || (FAILING.test(method.name) && isTesting(method.receiver, go))
  );
}

/** That a step did not fail says nothing of its result: such steps usually build up a fixture. */
function onlyGuardsSetUp(check: GoNode, go: GoView): boolean {
  if (methodCall(check)?.name === "NoError") return true;
  const guard = check.parent?.parent?.parent;
  const tested = guard && nilCheckIn(guard);
  return tested?.operator === "!=" && implementsInterface(go.typeOf(tested.value), ERROR) !== false;
}

function mayBeUnderTest(call: GoNode, go: GoView): boolean {
  if (
    isCheck(call, go) ||
    isTesting(methodCall(call)?.receiver, go) ||
    CONVERSION.test(call.children[0]!.text)
  )
    return false;
  // In `assert.Equal(t, Label("a"), labels["b"])`, the call only builds the expected value.
  return (
    call.parent?.type !== "argument_list" ||
    !call.parent.children.some(({ type }) => type === "index_expression")
  );
}

/** What one case passes to the code under test; undefined if it checks nothing. */
function inputsOf(statements: readonly GoNode[], go: GoView): string | undefined {
  const calls = statements.flatMap((statement) => go.all("call_expression", statement));
  if (!calls.some((call) => isCheck(call, go) && !onlyGuardsSetUp(call, go))) return undefined;
  const tested = calls.filter((call) => mayBeUnderTest(call, go));
  const assigned = statements.flatMap((statement) => statement.child("right") ?? []);
  const inputs = tested.length > 0 ? [...tested.flatMap(argumentsOf), ...assigned] : [];
  return inputs
    .flatMap((input) =>
      input.type === "func_literal" ? [] : (input.text.replace(/\[\d+\]/g, "").match(LITERAL) ?? []),
    )
    .join();
}

/** The same input twice, anywhere in the run, is a story about state and not a list of cases. */
function listsCases(run: readonly GoNode[], length: number, go: GoView): boolean {
  const seen = new Set<string | undefined>([undefined]);
  for (let end = length; end <= run.length; end += length) {
    const inputs = inputsOf(run.slice(end - length, end), go);
    if (seen.has(inputs)) return false;
    seen.add(inputs);
  }
  return true;
}

function spellsOutCases(block: GoNode, go: GoView): boolean {
  const statements = block.children;
  // A list is one value whatever its length, unless its growth may show an object's state.
  let listsAreValues: boolean | undefined;
  const shapes: string[] = [];
  const shapeAt = (index: number): string =>
    (shapes[index] ??= shapeOf(statements[index]!, (listsAreValues ??= !drivesObject(block, go))));
  // A run that is no list of cases does not become one when its steps are taken in pairs.
  const judged = new Set<string>();

  for (let length = 1; length <= LONGEST_CASE && length * TIMES <= statements.length; length++) {
    for (let start = 0, end = length; end <= statements.length; end++) {
      const repeats =
        end < statements.length &&
        mayBeAlike(statements[end]!, statements[end - length]!) &&
        shapeAt(end) === shapeAt(end - length);
      if (repeats) continue;
      if (end - start >= length * TIMES && !judged.has(`${start} ${end}`)) {
        if (listsCases(statements.slice(start, end), length, go)) return true;
        judged.add(`${start} ${end}`);
      }
      start = end - length + 1;
    }
  }
  return false;
}

export default defineRule({
  id: "table-tests",
  severity: "design",
  peers: [],
  docs: {
    summary: "List a test's cases in a table instead of copying the call and the check.",
    site: "A test function.",
    why: "In a table a new case is one line, a gap in the cases is easy to see, and the check and its message are written once.",
    bad: `-- slug_test.go --
package slug

import "testing"

func TestSlug(t *testing.T) {
	if got := Slug("Tea"); got != "tea" {
		t.Errorf("got %q", got)
	}
	if got := Slug("Green Tea"); got != "green-tea" {
		t.Errorf("got %q", got)
	}
	if got := Slug(" Tea "); got != "tea" {
		t.Errorf("got %q", got)
	}
	if got := Slug(""); got != "" {
		t.Errorf("got %q", got)
	}
}`,
    good: `-- slug_test.go --
package slug

import "testing"

func TestSlug(t *testing.T) {
	cases := map[string]string{"Tea": "tea", "Green Tea": "green-tea", " Tea ": "tea", "": ""}
	for title, want := range cases {
		if got := Slug(title); got != want {
			t.Errorf("Slug(%q) = %q, want %q", title, got, want)
		}
	}
}`,
    source: goAdvice,
    notes:
      "A test violates the rule with 4 or more cases in a row, of up to 6 statements each, that differ only in their literals or a leading `!`. If two of them give the call the same input, the whole run is taken for steps. A check is a failure reported on `t`, or a call on `assert` or `require`, that looks at more than the absence of an error; a call of the test's own helper is as good as a row of a table. Steps that change one object can look like cases: put them in a slice, or suppress the finding.",
  },
  skips: (file) => !file.isTest,
  visit: {
    function_declaration(declaration, go) {
      if (!isTestFunction(declaration, go)) return;
      const name = declaration.child("name")!;
      const isSpeltOut = go
        .all("block", declaration)
        .some((block) => block.children.length >= TIMES && spellsOutCases(block, go));
      go.expect(
        name,
        !isSpeltOut,
        `put the repeated cases of ${name.text} in a table, and check them in one loop`,
      );
    },
  },
});
