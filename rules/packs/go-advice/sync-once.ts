import { endsInReturn, statementsWithin } from "@/rules/go/blocks";
import { originOf, runsAtStart } from "@/rules/go/locals";
import { lockIn } from "@/rules/go/locks";
import type { GoNode } from "@/rules/go/node";
import {
  argumentsOf,
  enclosingFunction,
  isExported,
  isTopLevel,
  methodCall,
  statementsOf,
} from "@/rules/go/syntax";
import { implementsError, isTypeOrPointer } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

type Data = { role: "once" | "do" | "guard" | "other write"; name: string };

const CALLER_LOCKS = /^\w+Locked\b|\bmust (?:be held|hold)\b/;
const ONCE_FUNCTIONS = ["OnceFunc", "OnceValue", "OnceValues"];

/** Whether a condition holds on the first run or on the later ones, given what the first run stores. */
function runTestedBy(
  condition: GoNode | undefined,
  name: string,
  isFlag: boolean,
): "first" | "later" | undefined {
  const text = condition?.text.replace(/\s+/g, "") ?? "";
  const first = isFlag ? [`!${name}`, `${name}==false`] : [`${name}==nil`];
  const later = isFlag ? [name, `${name}==true`] : [`${name}!=nil`];
  return first.includes(text) ? "first" : later.includes(text) ? "later" : undefined;
}

/** The `if` that keeps an assignment, and the work around it, from running twice. */
function guardOf(assignment: GoNode, name: string, isFlag: boolean, go: GoView): GoNode | undefined {
  const block = assignment.parent!;
  if (
    block.field === "consequence" &&
    runTestedBy(block.parent!.child("condition"), name, isFlag) === "first"
  ) {
    return block.parent;
  }
  return statementsOf(block).find((statement) => {
    if (statement.start > assignment.start) return false;
    const skip = statement.child("consequence");
    // To complain about a second call is not to skip it.
    const isQuiet = endsInReturn(skip) && skip!.children.length === 1 && !skip!.text.includes("(");
    return (
      isQuiet &&
      runTestedBy(statement.child("condition"), name, isFlag) === "later" &&
      !returnsSentinel(skip!, go)
    );
  });
}

/** Whether a block returns a package's error variable, or what may be one. */
function returnsSentinel(block: GoNode, go: GoView): boolean {
  return (block.children[0]!.children[0]?.children ?? []).some((value) => {
    const object = go.objectOf(value);
    return (
      !!object?.id && (object.kind === "unknown" || (object.kind === "var" && implementsError(object.type)))
    );
  });
}

/** A sync.Once would not do where a failed first run is tried again, and adds nothing to a mutex. */
function isBare(guard: GoNode, assignment: GoNode, go: GoView): boolean {
  const canFail = statementsWithin(assignment.parent!).some(
    (statement) =>
      statement.type === "return_statement" &&
      statement.start > (guard.contains(assignment) ? guard.start : guard.end) &&
      statement.start < assignment.start,
  );
  const owner = enclosingFunction(guard)!;
  const callerLocks = CALLER_LOCKS.test(`${owner.child("name")?.text} ${go.docOf(owner)}`);
  return !canFail && !callerLocks && !go.all("expression_statement", owner).some(lockIn);
}

export default defineRule<Data>({
  id: "sync-once",
  severity: "design",
  peers: [],
  docs: {
    summary: "Guard work that must run once with `sync.Once`, not with a flag.",
    site: "A run-once guard on a package-level variable, outside tests.",
    why: "Two goroutines can both find a flag unset, and a third can find it set before the work is done. `sync.Once` runs the work once, and makes the others wait for it.",
    bad: `var loaded bool

func ensureLoaded() {
	if !loaded {
		load()
		loaded = true
	}
}`,
    good: `import "sync"

var loading sync.Once

func ensureLoaded() { loading.Do(load) }`,
    source: goAdvice,
    notes:
      "The flag may be a `bool`, or a value that is built when it is found to be `nil`. It is not checked if it is exported or atomic, if a mutex covers it, if anything else assigns to it, or if a failed first run is tried again.",
  },
  skips: (file) => file.isTest,
  visit: {
    var_spec(spec, go) {
      if (!go.mayUse("sync") || !isTopLevel(spec)) return;
      for (const name of spec.childrenIn("name")) {
        if (isTypeOrPointer(go.typeOf(name), "sync.Once")) go.fact(name, { role: "once", name: name.text });
        else if (go.isCallTo(valueGivenTo(name), "sync", ONCE_FUNCTIONS)) go.expect(name, true, "");
      }
    },
    call_expression(call, go) {
      const method = methodCall(call);
      if (method?.name !== "Do" || method.receiver.type !== "identifier" || argumentsOf(call).length !== 1)
        return;
      if (!go.declarationOf(method.receiver)) go.fact(call, { role: "do", name: method.receiver.text });
    },
    assignment_statement(assignment, go) {
      for (const target of assignment.child("left")?.children ?? []) {
        if (target.type !== "identifier" || go.declarationOf(target)) continue;
        const name = target.text;
        if (name === "_" || isExported(name)) continue;
        const given = valueGivenTo(target);
        const value = given && originOf(given, go);
        // An empty map or slice is made so that it can be changed, which a Once does not protect.
        const isBuilt = value && value.type !== "identifier" && !/^(?:make\(|map\[.*\{\}$)/.test(value.text);
        const guard = isBuilt ? guardOf(assignment, name, value.type === "true", go) : undefined;
        const isGuard = guard && !runsAtStart(assignment) && isBare(guard, assignment, go);
        go.fact(isGuard ? guard : assignment, { role: isGuard ? "guard" : "other write", name });
      }
    },
  },
  judgePackage({ facts }, judge) {
    const known = new Set(facts.map(({ data }) => `${data.role} ${data.name}`));
    for (const fact of facts) {
      const { role, name } = fact.data;
      if (role === "do" && known.has(`once ${name}`)) judge.expect(fact, true, "");
      if (role === "guard" && !known.has(`other write ${name}`)) {
        judge.expect(fact, false, `replace the check of ${name} with a sync.Once`);
      }
    }
  },
});
