import { onCalls } from "@/rules/go/callees";
import { nextSibling } from "@/rules/go/control-flow";
import { rootOf } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const SHORTHANDS = ["Get", "Head", "Post", "PostForm"];
const REQUESTS = [...SHORTHANDS, ...[...SHORTHANDS, "Do"].map((name) => `Client.${name}`)];

export default defineRule({
  id: "check-before-defer",
  severity: "bug",
  peers: [{ linter: "govet", check: "httpresponse", message: "using {name} before checking for errors" }],
  docs: {
    summary: "Check the error of an HTTP request before deferring the close of its body.",
    site: "An assignment of the response and error of a request.",
    why: "A request that fails gives a nil response, so the `defer` panics.",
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
    call_expression: onCalls(
      REQUESTS.map((name) => `net/http.${name}`),
      (call, go) => {
        const statement = call.parent!.parent!;
        const response =
          call.parent!.field === "right" ? rootOf(statement.child("left")?.children[0]) : undefined;
        if (!response) return;
        const next = nextSibling(statement);
        const used =
          next?.type === "defer_statement" ? rootOf(next.children[0]?.child("function")) : undefined;
        const name = response.text;
        if (used?.text !== name) return go.expect(call, true, "");
        go.expect(used, false, `check the error first: ${name} is nil if the request failed`, {
          words: { name },
        });
      },
    ),
  },
});
