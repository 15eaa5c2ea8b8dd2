import * as z from "zod";
import { fieldsSetOn, isTimeout } from "@/rules/go/http";
import { gosecPeer } from "@/rules/gosec";
import { flag } from "@/rules/peers";
import { defineRule, using } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const options = z.strictObject({
  gosec: flag("Judge as gosec does: tests and `http.Serve` too, and the timeout must be in the literal."),
});

type Options = z.infer<typeof options>;

const LISTENING = ["ListenAndServe", "ListenAndServeTLS"];
const SERVING = [...LISTENING, "Serve", "ServeTLS"];

export default defineRule<never, Options>({
  id: "server-timeouts",
  severity: "design",
  peers: [
    gosecPeer<Options>(
      "G112",
      ["medium", "low"],
      "Potential Slowloris Attack because ReadHeaderTimeout is not configured in the http.Server",
      {
        when: ({ at }) => at === "literal",
        follow: () => ({ gosec: true }),
      },
    ),
    gosecPeer<Options>(
      "G114",
      ["medium", "high"],
      "Use of net/http serve function that has no support for setting timeouts",
      {
        when: ({ at }) => at === "call",
        follow: () => ({ gosec: true }),
      },
    ),
  ],
  options,
  docs: {
    summary: "Give an HTTP server a read timeout.",
    site: "An `http.Server` literal, or a call of `http.ListenAndServe` or `http.ListenAndServeTLS`, outside tests.",
    why: "By default a server waits forever. A few slow or dead clients then hold its connections and goroutines until it has none left.",
    bad: `import "net/http"

func serve(routes http.Handler) error { return http.ListenAndServe(":8080", routes) }`,
    good: `import (
	"net/http"
	"time"
)

func serve(routes http.Handler) error {
	server := &http.Server{
		Addr:        ":8080",
		Handler:     routes,
		ReadTimeout: 5 * time.Second,
	}
	return server.ListenAndServe()
}`,
    source: goAdvice,
    notes:
      "`ReadHeaderTimeout` may stand in for `ReadTimeout`, and either timeout may be assigned later in the same function. No `WriteTimeout` is asked for, because it would cut off a stream or a long download. gosec also reports `http.Serve`, whose listener may set deadlines of its own.",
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
      const complies = isTimeout(fields.get("ReadTimeout")) || isTimeout(fields.get("ReadHeaderTimeout"));
      go.expect(literal, complies, "set ReadHeaderTimeout or ReadTimeout on the server");
    }),
    call_expression: using(["net/http"], (call, go) => {
      if (!go.isCallTo(call, "net/http", go.options.gosec ? SERVING : LISTENING)) return;
      go.expect(call, false, "serve with an http.Server that sets ReadHeaderTimeout", {
        words: { at: "call" },
      });
    }),
  },
});
