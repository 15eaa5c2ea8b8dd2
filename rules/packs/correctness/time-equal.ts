import { defineChecks, staticcheck } from "@/rules/check-table";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { isType } from "@/rules/go/types/predicates";
import { commonLinters } from "@/rules/sources";

const isConstantOrNil = ({ type }: GoNode): boolean => /^(?:nil|\w*(?:int|string|rune)_literal)$/.test(type);

export default defineChecks({
  id: "time-equal",
  severity: "design",
  docs: {
    summary: "Compare times with `Equal`, not with `==`.",
    site: "A `==` between two values of `time.Time`.",
    why: "`==` also compares the time zone and the monotonic clock, so two values for the same instant can differ.",
    bad: `import "time"

func isDue(due, now time.Time) bool { return due == now }`,
    good: `import "time"

func isDue(due, now time.Time) bool { return due.Equal(now) }`,
    source: commonLinters,
  },
  checks: [
    {
      peers: [staticcheck("QF1009", "probably want to use time.Time.Equal instead")],
      on: ["binary_expression"],
      find({ node }, go) {
        if (operatorOf(node) !== "==" || node.children.some(isConstantOrNil)) return undefined;
        const areTimes = node.children.every((side) => isType(go.typeOf(side), "time.Time"));
        return areTimes ? { advice: "compare the times with Equal" } : undefined;
      },
    },
  ],
});
