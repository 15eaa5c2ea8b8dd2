import * as z from "zod";
import { isReference } from "@/rules/go/references";
import { isInteger } from "@/rules/go/types/predicates";
import { isUntyped, UNTYPED_INT } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { flag } from "@/rules/peers";
import { defineRule, type Fix } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import {
  countingLoop,
  type CountingLoop,
  hasFixedLimit,
  integerIn,
  keepsCounter,
  looksUnchanged,
  measuredList,
  warningFor,
} from "./counting-loop";

const options = z.strictObject({
  anyLimit: flag("Also report limits that might change, such as fields and calls, and `range len(slice)`."),
});

function asRange(loop: CountingLoop, go: GoView): Fix | undefined {
  const { clause, body, counter, zero, limit } = loop;
  const measured = measuredList(limit, go);
  const { type, isConstant } = go.evaluate(limit);
  // A constant of unknown type may be 1e6, which cannot be ranged over.
  if (!loop.declares || (isConstant && type.kind === "unknown")) return undefined;
  const conversion = zero.child("function")?.text ?? "int";
  const needsType = isUntyped(type) && (conversion !== "int" || type !== UNTYPED_INT);
  const range = needsType ? `range ${conversion}(${limit.text})` : `range ${(measured ?? limit).text}`;
  const uses = go.usesOf(counter).filter((use) => body.contains(use));
  // In `T{i: 1}`, i may be a field.
  if (uses.length > 0 && !uses.some(isReference)) return undefined;
  return { edits: [{ from: clause, text: uses.length > 0 ? `${counter.text} := ${range}` : range }] };
}

export default defineRule<never, z.infer<typeof options>>({
  id: "range-int",
  severity: "style",
  go: "1.22",
  fixable: true,
  options,
  peers: [
    {
      linter: "modernize",
      check: "rangeint",
      message: "for loop can be modernized using {form}",
      lacks: "loops up to a package-level variable, which other code may change",
    },
    {
      linter: "intrange",
      message: "for loop can be changed to {change}",
      follow: () => ({ anyLimit: true }),
    },
  ],
  docs: {
    summary: "Count with `for i := range n`.",
    site: "A loop that counts from 0 to a limit that stays as it is, and a range over an integer.",
    why: "Three clauses must all be read to learn that a loop only counts, and each can hide a typo. A range says so at once.",
    bad: `func warm(n int) {
	for i := 0; i < n; i++ {
		load(i)
	}
}`,
    good: `func warm(n int) {
	for i := range n {
		load(i)
	}
}`,
    source: modernizers,
    notes:
      "A range reads its limit once. So there is a fix only where the limit is a constant, or a local or the length of a local slice that is never changed.",
  },
  visit: {
    for_clause(clause, go) {
      const loop = countingLoop(clause);
      if (!loop) return;
      const isExact = loop.operator === "<" && hasFixedLimit(loop, go) && keepsCounter(loop, go);
      const isInclusive = loop.operator.endsWith("=") && loop.declares && !integerIn(loop.limit);
      const isLoose = go.options.anyLimit && !isInclusive && looksUnchanged(loop, go);
      if (!isExact && !isLoose) return;
      go.expect(clause.parent!, false, "write the loop as a range, as in for i := range n", {
        words: {
          ...(isExact && { form: "range over int" }),
          ...(isLoose && { change: `use an integer range (Go 1.22+)${warningFor(loop, go)}` }),
        },
        fix: () => (isExact ? asRange(loop, go) : undefined),
      });
    },
    range_clause(clause, go) {
      const limit = clause.child("right");
      if (!limit || !isInteger(go.typeOf(limit))) return;
      const slice = go.options.anyLimit ? measuredList(limit, go) : undefined;
      if (slice?.type !== "identifier") return go.expect(clause.parent!, true, "");
      const key = clause.child("left")?.text ?? "_";
      go.expect(clause.parent!, false, `range over ${slice.text} itself, not over its length`, {
        words: { change: `\`${key === "_" ? "" : `${key} := `}range ${slice.text}\`` },
        fix: () => ({ edits: [{ from: limit, text: slice.text }] }),
      });
    },
  },
});
