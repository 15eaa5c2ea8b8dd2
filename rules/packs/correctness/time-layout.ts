import { type CallCheck, onCalls } from "@/rules/go/callees";
import { constantString } from "@/rules/go/literals";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const checkLayout: CallCheck = ({ args: [layout] }, go) => {
  const value = constantString(layout, go);
  if (value?.includes("2006-"))
    go.expect(layout!, !value.includes("2006-02-01"), "write 2006-01-02: this swaps the day and the month");
};

export default defineRule({
  id: "time-layout",
  severity: "bug",
  peers: [{ linter: "govet", check: "timeformat", message: "2006-02-01 should be 2006-01-02" }],
  docs: {
    summary: "Put the month before the day in a date layout that starts with the year.",
    site: "A constant layout with `2006-` that is passed to `time.Parse` or `Time.Format`.",
    why: "In a layout `01` is the month and `02` the day. Hardly anybody means year, day, month.",
    bad: `import "time"

func day(t time.Time) string {
	return t.Format("2006-02-01")
}`,
    good: `import "time"

func day(t time.Time) string {
	return t.Format("2006-01-02")
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: onCalls([["time.Parse", "time.Time.Format"], checkLayout]),
  },
});
