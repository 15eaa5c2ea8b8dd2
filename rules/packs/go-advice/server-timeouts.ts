import { fieldsSetOn, isTimeout } from "../../go/http";
import { defineRule } from "../../rule";
import { goAdvice } from "../../sources";

export default defineRule({
  id: "server-timeouts",
  severity: "bug",
  peer: { linter: "gosec", checks: ["G112", "G114"] },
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
  skips: (file) => file.isTest,
  visit: {
    composite_literal(literal, go) {
      if (!go.mayUse("net/http") || !go.isMember(literal.child("type"), "net/http", "Server")) return;
      const fields = fieldsSetOn(literal, go);
      const missing = [];
      if (!isTimeout(fields.get("ReadTimeout")) && !isTimeout(fields.get("ReadHeaderTimeout")))
        missing.push("ReadTimeout");
      if (!isTimeout(fields.get("WriteTimeout"))) missing.push("WriteTimeout");
      go.expect(literal, missing.length === 0, `set ${missing.join(" and ")} on the server`);
    },
    call_expression(call, go) {
      if (!go.mayUse("net/http") || !go.isCallTo(call, "net/http", ["ListenAndServe", "ListenAndServeTLS"]))
        return;
      go.expect(call, false, "serve with an http.Server that sets ReadTimeout and WriteTimeout");
    },
  },
});
