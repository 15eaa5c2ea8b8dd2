import { neighbourOf } from "@/rules/go/changes";
import { isBlank, methodCall } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import { rootOf } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const REQUEST = /^net\/http\.(?:Client\.)?(?:Do|Get|Head|Post|PostForm)$/;

export default defineRule({
  id: "check-before-defer",
  severity: "design",
  peers: [
    { linter: "govet", check: "httpresponse", message: "using {response} before checking for errors" },
    {
      linter: "staticcheck",
      check: "SA5001",
      message: "should check error returned from {opener}() before deferring {close}",
      lacks: "calls into dependencies",
    },
  ],
  docs: {
    summary: "Check the error before you defer `Close`.",
    site: "A deferred `Close` of what a call returned with an error, one or two statements before, or any deferred method of an HTTP response.",
    why: "If the call failed there is nothing to close. A request that fails gives a nil response, so the `defer` panics.",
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
    source: commonLinters,
  },
  visit: {
    defer_statement(statement, go) {
      const [deferred] = statement.children;
      const method = methodCall(deferred);
      const before = method && neighbourOf(statement, -1);
      if (!before) return;
      const opening = before.type === "if_statement" ? neighbourOf(before, -1) : before;
      const targets = opening?.child("left")?.children ?? [];
      const call = opening?.child("right")?.children[0];
      const name = rootOf(method.receiver)?.text;
      if (
        call?.type !== "call_expression" ||
        targets.length < 2 ||
        !name ||
        rootOf(targets[0])?.text !== name
      )
        return;
      const last = go.signatureOf(call)?.results[targets.length - 1];
      if (!last || !isType(last, "error")) return;
      const isRequest = REQUEST.test(go.callee(call)?.id ?? "");
      const isClose =
        method.name === "Close" &&
        statement.parent!.type === "block" &&
        targets[0]!.text === name &&
        !isBlank(targets.at(-1)!);
      if (!isRequest && !isClose) return;
      go.expect(statement, opening !== before, `check the error before this defer uses ${name}`, {
        words: {
          response: isRequest ? name : undefined,
          opener: call.children[0]!.text,
          close: isClose ? deferred!.text : undefined,
        },
      });
    },
  },
});
