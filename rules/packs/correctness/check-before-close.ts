import { neighbourOf } from "@/rules/go/changes";
import { isBlank, methodCall } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import { rootOf } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";

export default defineRule({
  id: "check-before-close",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "SA5001",
      message: "should check error returned from {opener}() before deferring {close}",
      lacks: "calls into dependencies",
    },
  ],
  docs: {
    summary: "Check the error before you defer `Close`.",
    site: "A deferred `Close` of what a call returned with an error, one or two statements before.",
    why: "If the call failed there is nothing to close, and closing it may panic.",
    bad: `import "net/http"

func ping(url string) error {
	resp, err := http.Get(url)
	defer resp.Body.Close()
	return err
}`,
    good: `import "net/http"

func ping(url string) error {
	resp, err := http.Get(url)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	return nil
}`,
    source: staticcheckBugs,
  },
  visit: {
    defer_statement(statement, go) {
      const [close] = statement.children;
      const { name, receiver } = methodCall(close) ?? {};
      const before = name === "Close" && statement.parent!.type === "block" && neighbourOf(statement, -1);
      if (!before) return;
      const opening = before.type === "if_statement" ? neighbourOf(before, -1) : before;
      const targets = opening?.child("left")?.children ?? [];
      const call = opening?.child("right")?.children[0];
      if (call?.type !== "call_expression" || targets.length < 2 || isBlank(targets.at(-1)!)) return;
      if (targets[0]!.text !== rootOf(receiver)?.text) return;
      const last = go.signatureOf(call)?.results[targets.length - 1];
      if (!last || !isType(last, "error")) return;
      const words = { opener: call.children[0]!.text, close: close!.text };
      go.expect(statement, opening !== before, `check ${targets.at(-1)!.text} before this defer`, { words });
    },
  },
});
