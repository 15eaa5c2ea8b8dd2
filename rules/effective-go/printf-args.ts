import { type FormatNeeds, needsOf } from "../go/format-string";
import { initialValue, originOf, typeOfLocal } from "../go/locals";
import type { GoNode } from "../go/node";
import { argumentsOf, isTopLevel, methodCall, stringValue } from "../go/syntax";
import type { GoView } from "../go/view";
import { defineRule } from "../rule";
import { effectiveGo } from "../sources";

const LOG = ["Printf", "Fatalf", "Panicf"];
const TESTING = ["Errorf", "Fatalf", "Logf", "Skipf"];

interface Call {
  name: string;
  /** How many arguments follow the format; null for `args...`. */
  given: number | null;
  mayWrap: boolean;
}

/** A package's string constant, or a call that uses one as its format. */
type Formatting = { constant: string; needs: FormatNeeds } | { constant: string; call: Call };

/** Which argument is the format, if the call is to a printf of `fmt`, `log` or `testing`. */
function formatIndexOf(call: GoNode, go: GoView): number | undefined {
  if (go.isCallTo(call, "fmt", ["Printf", "Sprintf", "Errorf"]) || go.isCallTo(call, "log", LOG)) return 0;
  if (go.isCallTo(call, "fmt", ["Fprintf", "Appendf"])) return 1;
  const method = methodCall(call);
  if (!method || !(LOG.includes(method.name) || TESTING.includes(method.name))) return undefined;
  const type = typeOfLocal(method.receiver, go);
  if (go.isMember(type, "testing", ["T", "B", "F", "TB"]) || go.isMember(type, "log", "Logger")) return 0;
  return go.isCallTo(originOf(method.receiver, go), "log", ["New", "Default"]) ? 0 : undefined;
}

function plural(count: number): string {
  return count === 1 ? "1 argument" : `${count} arguments`;
}

function faultOf({ name, given, mayWrap }: Call, needs: FormatNeeds): string | undefined {
  if (needs.fault) return needs.fault;
  if (needs.wraps && !mayWrap) return `only fmt.Errorf knows %w: use %v with ${name}`;
  if (given === null || given === needs.count || (given > needs.count && needs.isIndexed)) return undefined;
  const fix = given > needs.count ? "add a verb or drop an argument" : "add an argument or drop a verb";
  return `the format reads ${plural(needs.count)} and ${name} is given ${given}: ${fix}`;
}

export default defineRule<Formatting>({
  id: "printf-args",
  peer: { linter: "govet", checks: ["printf"] },
  docs: {
    summary: "Use format verbs that exist, with as many arguments as they read.",
    site: "A call to a printf function of `fmt`, `log` or `testing` whose format is a literal or a constant of the package.",
    why: "A mismatch compiles, and prints `%!d(MISSING)` or `%!(EXTRA …)`, most often in an error message that is first read when something has already gone wrong.",
    bad: `import "fmt"

func label(name string, n int) string {
	return fmt.Sprintf("%s has %d", name)
}`,
    good: `import "fmt"

func label(name string, n int) string {
	return fmt.Sprintf("%s has %d", name, n)
}`,
    source: effectiveGo,
    notes:
      "It understands `%[1]d`, `*`, `%%` and `args...`. A method call is a site where the function declares its receiver as a `testing` type or a `log.Logger`. vet, which has types, also checks each argument's type, wrappers around these functions, and verbs in `Println`; and it allows the extra verbs of a `fmt.Formatter`.",
  },
  visit: {
    const_spec(spec, go) {
      if (!isTopLevel(spec)) return;
      for (const name of spec.childrenIn("name")) {
        const value = stringValue(initialValue(name));
        if (value !== undefined) go.fact(name, { constant: name.text, needs: needsOf(value) });
      }
    },
    call_expression(node, go) {
      const callee = node.child("function");
      if (!callee || callee.source.text[callee.end - 1] !== "f") return;
      const index = formatIndexOf(node, go);
      const [format, ...rest] = index === undefined ? [] : argumentsOf(node).slice(index);
      if (!format) return;
      const call = {
        name: (callee.child("field") ?? callee).text,
        given: rest.at(-1)?.type === "variadic_argument" ? null : rest.length,
        mayWrap: go.isCallTo(node, "fmt", "Errorf"),
      };
      const local = format.type === "identifier" ? go.declarationOf(format) : undefined;
      if (format.type === "identifier" && !local) return go.fact(node, { constant: format.text, call });
      const text = stringValue(local?.parent?.type === "const_spec" ? initialValue(local) : format);
      if (text === undefined) return;
      const fault = faultOf(call, needsOf(text));
      go.expect(node, !fault, fault ?? "");
    },
  },
  judgePackage(pkg, judge) {
    for (const fact of pkg.facts) {
      if (!("call" in fact.data)) continue;
      const { constant, call } = fact.data;
      const [needs, another] = pkg.facts.flatMap(({ data, file }) =>
        data.constant === constant && "needs" in data && file.packageName === fact.file.packageName
          ? [data.needs]
          : [],
      );
      // With one constant for each build tag, the call may never meet the other.
      if (!needs || another) continue;
      const fault = faultOf(call, needs);
      judge.expect(fact, !fault, fault ?? "");
    }
  },
});
