import * as z from "zod";
import { fieldsSetOn, isTimeout } from "@/rules/go/http";
import { flag } from "@/rules/peers";
import { defineRule, using } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const options = z.strictObject({
  gosec: flag(
    "Judge as gosec does: tests and `http.Serve` too, and a read timeout in the literal is enough.",
  ),
});

type Options = z.infer<typeof options>;

const LISTENING = ["ListenAndServe", "ListenAndServeTLS"];
const SERVING = [...LISTENING, "Serve", "ServeTLS"];

export default defineRule<never, Options>({
  id: "server-timeouts",
  severity: "bug",
  peers: [
    {
      linter: "gosec",
      check: "G112",
      message: "Potential Slowloris Attack because ReadHeaderTimeout is not configured in the http.Server",
      when: ({ at }) => at === "literal",
      follow: () => ({ gosec: true }),
    },
    {
      linter: "gosec",
      check: "G114",
      message: "Use of net/http serve function that has no support for setting timeouts",
      when: ({ at }) => at === "call",
      follow: () => ({ gosec: true }),
    },
  ],
  options,
  docs: {
    summary: "Give an HTTP server read and write timeouts.",
    site: "An `http.Server` literal, or a call of `http.ListenAndServe` or `http.ListenAndServeTLS`, outside tests.",
    why: "By default a server waits for ever. A few slow or dead clients then hold its connections and goroutines until it has none left.",
    bad: `import "net/http"

func serve(routes http.Handler) error { return http.ListenAndServe(":8080", routes) }`,
    good: `import (
	"net/http"
	"time"
)

func serve(routes http.Handler) error {
	server := &http.Server{
		Addr:         ":8080",
		Handler:      routes,
		ReadTimeout:  5 * time.Second,
		WriteTimeout: 10 * time.Second,
	}
	return server.ListenAndServe()
}`,
    source: goAdvice,
    notes:
      "`ReadHeaderTimeout` may stand in for `ReadTimeout`, and either timeout may be assigned later in the same function. gosec is content with a read timeout alone, and also reports `http.Serve`, whose listener may set deadlines of its own.",
  },
  skips: (file, { gosec }) => file.isTest && !gosec,
  visit: {
    composite_literal: using(["net/http"], (literal, go) => {
      if (!go.isMember(literal.child("type"), "net/http", "Server")) return;
      if (go.options.gosec) {
        const keys = literal.child("body")?.children.map((entry) => entry.child("key")?.text) ?? [];
        const complies = keys.includes("ReadHeaderTimeout") || keys.includes("ReadTimeout");
        return go.expect(literal, complies, "set ReadHeaderTimeout in the literal", {
          words: { at: "literal" },
        });
      }
      const fields = fieldsSetOn(literal, go);
      const missing = [];
      if (!isTimeout(fields.get("ReadTimeout")) && !isTimeout(fields.get("ReadHeaderTimeout")))
        missing.push("ReadTimeout");
      if (!isTimeout(fields.get("WriteTimeout"))) missing.push("WriteTimeout");
      go.expect(literal, missing.length === 0, `set ${missing.join(" and ")} on the server`);
    }),
    call_expression: using(["net/http"], (call, go) => {
      if (!go.isCallTo(call, "net/http", go.options.gosec ? SERVING : LISTENING)) return;
      go.expect(call, false, "serve with an http.Server that sets ReadTimeout and WriteTimeout", {
        words: { at: "call" },
      });
    }),
  },
});
