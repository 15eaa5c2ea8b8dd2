import { plural } from "@/lib/format";
import { type FormatNeeds, needsOf } from "@/rules/go/format-string";
import { initialValue, originOf, typeOfLocal } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, isTopLevel, methodCall, parametersIn, stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Details } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const LOG = ["Printf", "Fatalf", "Panicf"];
const TESTING = ["Errorf", "Fatalf", "Logf", "Skipf"];

interface Call {
  name: string;
  /** How many arguments follow the format; null for `args...`. */
  given: number | null;
  mayWrap: boolean;
  /** Whether an argument is more than a literal, and so may format itself. */
  mayHaveFormatter: boolean;
}

/** A package's string constant, a call that uses one or an unknown verb, or a `fmt.Formatter`. */
type Formatting =
  | { constant: string; needs: FormatNeeds }
  | { format: string | FormatNeeds; call: Call }
  | { isFormatter: true };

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

function faultOf({ name, given, mayWrap }: Call, needs: FormatNeeds): string | undefined {
  if (needs.fault) return needs.fault;
  if (needs.wraps && !mayWrap) return `only fmt.Errorf knows %w: use %v with ${name}`;
  if (given === null || given === needs.count || (given > needs.count && needs.isIndexed)) return undefined;
  const fix = given > needs.count ? "add a verb or drop an argument" : "add an argument or drop a verb";
  return `the format reads ${plural(needs.count, "argument")} and ${name} is given ${given}: ${fix}`;
}

/** The fault as vet words it, less the verb that vet quotes. */
function vetWording({ name, given, mayWrap }: Call, needs: FormatNeeds): string {
  if (needs.fault) return `${name} format has unknown verb`;
  if (needs.wraps && !mayWrap) return `${name} does not support error-wrapping directive %w`;
  const has = plural(given ?? 0, "arg");
  if ((given ?? 0) < needs.count) return `${name} format reads arg #${(given ?? 0) + 1}, but call has ${has}`;
  if (needs.count === 0) return `${name} call has arguments but no formatting directives`;
  return `${name} call needs ${plural(needs.count, "arg")} but has ${has}`;
}

function verdictOn(call: Call, needs: FormatNeeds): [complies: boolean, advice: string, details?: Details] {
  const fault = faultOf(call, needs);
  return fault ? [false, fault, { words: { vet: vetWording(call, needs) } }] : [true, ""];
}

export default defineRule<Formatting>({
  id: "printf-args",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "printf",
      message: "{vet}",
      lacks:
        "the types of arguments, wrappers of printf functions, formats that are not constant, and verbs in `Println`",
    },
  ],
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
      "It understands `%[1]d`, `*`, `%%` and `args...`. A method call is a site where the function declares its receiver as a `testing` type or a `log.Logger`. vet, which has types, also checks each argument's type, wrappers around these functions, and verbs in `Println`. In a package that declares a `fmt.Formatter`, a call with an unknown verb is no site unless its arguments are literals. The extra verbs of another package's `Formatter` are reported: suppress the finding there.",
  },
  visit: {
    const_spec(spec, go) {
      if (!isTopLevel(spec)) return;
      for (const name of spec.childrenIn("name")) {
        const value = stringValue(initialValue(name));
        if (value !== undefined) go.fact(name, { constant: name.text, needs: needsOf(value) });
      }
    },
    method_declaration(method, go) {
      if (method.child("name")?.text !== "Format") return;
      const [state] = parametersIn(method.child("parameters"));
      if (go.isMember(state?.type, "fmt", "State")) go.fact(method, { isFormatter: true });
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
        mayHaveFormatter: rest.some(({ type }) => !/^(?:\w+_string|int|float|rune)_literal$/.test(type)),
      };
      const local = format.type === "identifier" ? go.declarationOf(format) : undefined;
      if (format.type === "identifier" && !local) return go.fact(node, { format: format.text, call });
      const text = stringValue(local?.parent?.type === "const_spec" ? initialValue(local) : format);
      if (text === undefined) return;
      const needs = needsOf(text);
      if (needs.hasOwnVerb) return go.fact(node, { format: needs, call });
      go.expect(node, ...verdictOn(call, needs));
    },
  },
  judgePackage(pkg, judge) {
    const hasFormatter = pkg.facts.some(({ data }) => "isFormatter" in data);
    for (const fact of pkg.facts) {
      if (!("call" in fact.data)) continue;
      const { format, call } = fact.data;
      const [needs, another] =
        typeof format !== "string"
          ? [format]
          : pkg.facts.flatMap(({ data, file }) =>
              "needs" in data && data.constant === format && file.packageName === fact.file.packageName
                ? [data.needs]
                : [],
            );
      // With one constant for each build tag, the call may never meet the other.
      if (!needs || another) continue;
      if (needs.hasOwnVerb && hasFormatter && call.mayHaveFormatter) continue;
      judge.expect(fact, ...verdictOn(call, needs));
    }
  },
});
