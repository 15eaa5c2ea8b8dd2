import { type Call, onCalls } from "@/rules/go/callees";
import { loopAround } from "@/rules/go/blocks";
import { isChange, singleAssignment } from "@/rules/go/changes";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall, receiverOf } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { expectFor, type Go, idsIn, staticcheck, staticcheckBugs } from "./staticcheck/checks";
import { isShared } from "./staticcheck/variables";

const SORTERS = new Map([
  ["Float64Slice", "Float64s"],
  ["IntSlice", "Ints"],
  ["StringSlice", "Strings"],
]);

function checkQueryChange({ node }: Call, go: Go): void {
  const { receiver } = methodCall(node)!;
  const isCopy = go.callee(receiver)?.id === "net/url.URL.Query";
  expectFor("SA4027", go, node, !isCopy, "keep the result of Query, change it, and encode it into RawQuery");
}

const checkStatementCall = onCalls([idsIn("net/url.Values", "Add Del Set"), checkQueryChange]);

function checkSortConversion(statement: GoNode, go: Go): void {
  const { target, value } = singleAssignment(statement) ?? {};
  if (value?.type !== "call_expression" || !go.isCallTo(value, "sort", [...SORTERS.keys()])) return;
  if (argumentsOf(value)[0]?.text !== target!.text || go.typeOf(target).kind !== "slice") return;
  const type = go.callee(value)?.name ?? "";
  const sorter = SORTERS.get(type);
  const words = { type, sorter, call: value.text };
  expectFor("SA4029", go, statement, false, `call sort.${sorter}: this only converts the slice`, words);
}

function checkValueReceiver(method: GoNode, go: Go): void {
  const { name, typeName, isPointer } = receiverOf(method) ?? {};
  if (!name || isPointer) return;
  const uses = go.usesOf(name);
  const selectors = uses.map((use) => (use.parent!.type === "selector_expression" ? use.parent! : use));
  const writes = selectors.filter((each) => each.child("field") && isChange(each));
  if (writes.length === 0 || uses.some(isChange) || go.all("goto_statement", method).length > 0) return;
  const struct = underlying(go.typeOf(name));
  if (struct.kind !== "struct" || isShared(name, go)) return;
  const fieldOf = (use: GoNode): string | undefined =>
    struct.fields.get(use.child("field")?.text ?? "")?.name;
  for (const write of writes) {
    const field = fieldOf(write);
    const statement = write.closest("assignment_statement", "inc_statement", "dec_statement");
    if (!field || !statement || loopAround(write)) continue;
    const mayRead = (use: GoNode): boolean =>
      (fieldOf(use) ?? field) === field && !(writes.includes(use) && use.parent!.parent!.token("="));
    const isRead = selectors.some((use) => use.start >= statement.end && mayRead(use));
    const advice = `use a pointer receiver: this sets ${field} in a copy`;
    expectFor("SA4005", go, write, isRead, advice, { type: typeName, field });
  }
}

export default defineRule({
  id: "lost-update",
  severity: "bug",
  peers: [
    staticcheck("SA4005", "ineffective assignment to field {type}.{field}", "assignments in loops"),
    staticcheck("SA4027", "(*net/url.URL).Query returns a copy, modifying it doesn't change the URL"),
    staticcheck(
      "SA4029",
      "sort.{type} is a type, not a function, and {call} doesn't sort your values; consider using sort.{sorter} instead",
    ),
  ],
  docs: {
    summary: "Do not make a change to a copy that is then thrown away.",
    site: "An assignment to a field of a value receiver, a change to `url.Values`, and `s = sort.StringSlice(s)`.",
    why: "The code reads as if it changed something, and the original stays as it was.",
    bad: `type Cart struct{ total int }

func (c Cart) Clear() {
	c.total = 0
}`,
    good: `type Cart struct{ total int }

func (c Cart) Cleared() Cart {
	c.total = 0
	return c
}`,
    source: staticcheckBugs,
  },
  visit: {
    expression_statement({ children: [call] }, go) {
      if (call?.type === "call_expression") checkStatementCall(call, go);
    },
    assignment_statement: checkSortConversion,
    method_declaration: checkValueReceiver,
  },
});
