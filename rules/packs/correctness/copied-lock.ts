import { calledName } from "@/rules/go/callees";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { isBlank, unparenthesized } from "@/rules/go/syntax";
import { formatType, shortTypeName } from "@/rules/go/types/format";
import { methodOf } from "@/rules/go/types/members";
import { pointerTo, type Type, underlying } from "@/rules/go/types/type";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

type Go = Visit<unknown, never>;

/** Only a generic type that contains itself, which does not compile, is so deep. */
const DEEPEST = 16;
/** The expressions that stand for a value which exists already. A literal or a call makes a new one. */
const STORED = new Set([
  "identifier",
  "selector_expression",
  "index_expression",
  "type_assertion_expression",
]);
const MEASURING = ["len", "cap", "unsafe.Sizeof", "unsafe.Offsetof", "unsafe.Alignof"];

function hasLockMethods(type: Type): boolean {
  return ["Lock", "Unlock"].every((name) => {
    const method = methodOf(type, name)?.type;
    return method?.kind === "function" && method.parameters.length + method.results.length === 0;
  });
}

/** The types from this one down to a lock. Empty if it has none, and undefined if an unknown part may have one. */
function pathToLock(type: Type, seen = new Set<string>(), depth = 0): string[] | undefined {
  const inner = underlying(type);
  if (inner.kind === "unknown" || depth > DEEPEST) return undefined;
  if (inner.kind === "array") return pathToLock(inner.element, seen, depth + 1);
  if (inner.kind !== "struct") return [];
  const name = formatType(type);
  if (seen.has(name)) return [];
  seen.add(name);
  if (hasLockMethods(pointerTo(type)) && !hasLockMethods(type)) return [name];
  let isKnown = true;
  for (const field of inner.fields.all()) {
    const path = pathToLock(field.type, seen, depth + 1);
    if (path?.length) return [name, ...path];
    isKnown &&= path !== undefined;
  }
  return isKnown ? [] : undefined;
}

function checkCopy(at: GoNode, go: Go, describe: () => string): void {
  const type = go.typeOf(at);
  const { kind } = underlying(type);
  const path = kind === "struct" || kind === "array" ? pathToLock(type) : undefined;
  if (!path) return;
  if (path.length === 0) return go.expect(at, true, "");
  go.expect(at, false, `use a pointer: this copies the lock in ${shortTypeName(type)}`, {
    words: { vet: `${describe()}: ${path.join(" contains ")}` },
  });
}

function isStored(value: GoNode, go: Go): boolean {
  const inner = unparenthesized(value);
  const isStar = inner.type === "unary_expression" && operatorOf(inner) !== "&";
  const mayBe = isStar
    ? unparenthesized(inner.children[0]!).type !== "call_expression"
    : STORED.has(inner.type);
  return mayBe && !go.evaluate(inner).isType;
}

function checkValues(list: GoNode | undefined, go: Go, describe: (index: number) => string): void {
  list?.children.forEach((value, index) => {
    if (isStored(value, go)) checkCopy(value, go, () => describe(index));
  });
}

function checkAssignment(statement: GoNode, go: Go): void {
  const target = (index: number): string | undefined => statement.child("left")?.children[index]?.text;
  checkValues(statement.child("right"), go, (index) => `assignment copies lock value to ${target(index)}`);
}

function checkParameters(owner: GoNode, go: Go): void {
  for (const list of [owner.child("receiver"), owner.child("parameters")]) {
    for (const parameter of list?.children ?? []) {
      const type = parameter.type === "parameter_declaration" ? parameter.child("type") : undefined;
      if (type && type.type !== "pointer_type")
        checkCopy(type, go, () => `${owner.child("name")?.text ?? "func"} passes lock by value`);
    }
  }
}

export default defineRule({
  id: "copied-lock",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "copylocks",
      message: "{vet}",
      lacks: "locks in the types of dependencies, type parameters, and the variables of three-part loops",
    },
  ],
  docs: {
    summary: "Do not copy a value that holds a lock.",
    site: "A struct or an array that is assigned, passed, returned or ranged over by value.",
    why: "The copy has a lock of its own, so it no longer keeps out those who hold the original. A lock that was held at the time stays held.",
    bad: `import "sync"

type Counter struct {
	mu    sync.Mutex
	count int
}

type Step struct{ size int }

func (c Counter) Add(step Step) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.count += step.size
}`,
    good: `import "sync"

type Counter struct {
	mu    sync.Mutex
	count int
}

type Step struct{ size int }

func (c *Counter) Add(step Step) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.count += step.size
}`,
    source: commonLinters,
  },
  visit: {
    assignment_statement: checkAssignment,
    short_var_declaration: checkAssignment,
    function_declaration: checkParameters,
    method_declaration: checkParameters,
    func_literal: checkParameters,
    var_spec(spec, go) {
      checkValues(
        spec.child("value"),
        go,
        (index) => `variable declaration copies lock value to ${spec.childrenIn("name")[index]?.text}`,
      );
    },
    return_statement(statement, go) {
      checkValues(statement.children[0], go, () => "return copies lock value");
    },
    literal_element(element, go) {
      if (element.field !== "key")
        checkValues(element, go, () => `literal copies lock value from ${element.text}`);
    },
    call_expression(call, go) {
      if (/^(?:len|cap|\w+of)$/.test(calledName(call)) && MEASURING.includes(go.callee(call)?.id ?? ""))
        return;
      checkValues(call.child("arguments"), go, () => `call of ${call.children[0]!.text} copies lock value`);
    },
    range_clause(clause, go) {
      for (const name of clause.child("left")?.children ?? [])
        if (!isBlank(name)) checkCopy(name, go, () => `range var ${name.text} copies lock`);
    },
  },
});
