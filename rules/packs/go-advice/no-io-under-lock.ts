import { unsettledExits } from "@/rules/go/control-flow";
import { carriesContext, SHORTHAND_REQUESTS } from "@/rules/go/http";
import { invocationOf, originOf } from "@/rules/go/locals";
import { handsOver, type Lock, lockIn, mentionsOf } from "@/rules/go/locks";
import type { GoNode } from "@/rules/go/node";
import { streamUseOf } from "@/rules/go/streams";
import { argumentsOf, enclosingFunction, methodCall } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { isType } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const WRITING = ["Write", "WriteString", "ReadFrom"];
const RESPONDING = ["Error", "Redirect", "NotFound", "ServeFile", "ServeContent"];
const ANSWERING = /^(?:write|render|respond|reply|send|serve)(?!.*(?:header|cookie|status))/i;
const REMOTE = /^\*?(?:net\/http\.(?:ResponseWriter|Client)|net\.(?:TCP|Unix)?Conn|crypto\/tls\.Conn)$/;

/** What a call writes to, or sends a request through. */
function destinationOf(call: GoNode, go: GoView): GoNode | undefined {
  const [first] = argumentsOf(call);
  const method = methodCall(call);
  if (!first) return undefined;
  const isHelper = ANSWERING.test(method?.name ?? call.children[0]!.text);
  if (isHelper && isType(go.typeOf(first), "net/http.ResponseWriter")) return first;
  if (!method) return undefined;
  if (go.member(call.children[0])) {
    const writes = /^(?:Fprint|Write|Copy|Encode)/.test(method.name) && streamUseOf(first, go) === "Write";
    return writes || go.isCallTo(call, "net/http", RESPONDING) ? first : undefined;
  }
  if (/^(?:WriteTo|Execute|ExecuteTemplate)$/.test(method.name)) return first;
  if (method.name === "Encode") {
    const [stream] = argumentsOf(originOf(method.receiver, go) ?? method.receiver);
    return stream && streamUseOf(stream, go) === "Write" ? stream : undefined;
  }
  return [...WRITING, ...SHORTHAND_REQUESTS, "Do"].includes(method.name) ? method.receiver : undefined;
}

function isRequest(call: GoNode, go: GoView): boolean {
  if (go.isCallTo(call, "net/http", SHORTHAND_REQUESTS)) return true;
  return methodCall(call)?.name === "Do" && carriesContext(argumentsOf(call)[0], go) !== undefined;
}

function callsUnder(lock: Lock, owner: GoNode, go: GoView): GoNode[] {
  const releases = mentionsOf(lock.mutex, lock.release, owner, go);
  const calls: GoNode[] = [];
  unsettledExits(lock.statement, go, {
    settles(step) {
      if (step.type === "defer_statement" || step.type === "go_statement") return false;
      if (releases.some((release) => step.contains(release)) || handsOver(lock, step, go)) return true;
      calls.push(...go.all("call_expression", step));
      return false;
    },
  });
  // A function literal that is only stored runs later.
  return calls.filter((call) => enclosingFunction(call) === owner || invocationOf(enclosingFunction(call)!));
}

export default defineRule({
  id: "no-io-under-lock",
  severity: "design",
  peers: [],
  docs: {
    summary: "Do not wait on the network while holding a lock.",
    site: "A `Lock` or `RLock` call.",
    why: "A write to a client takes as long as that client likes. If a lock is held meanwhile, one slow client stalls every goroutine that needs it.",
    bad: `import (
	"fmt"
	"net/http"
)

func (c *counter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c.mu.Lock()
	defer c.mu.Unlock()
	fmt.Fprintln(w, c.visits)
}`,
    good: `import (
	"fmt"
	"net/http"
)

func (c *counter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c.mu.Lock()
	visits := c.visits
	c.mu.Unlock()
	fmt.Fprintln(w, visits)
}`,
    source: goAdvice,
    notes:
      "The rule looks for writes to an `http.ResponseWriter` or a `net.Conn`, and for HTTP requests, in the function that takes the lock; it does not follow calls, but takes a helper such as `writeJSON(w, …)` at its name. Setting headers or the status waits for nobody, and is not counted. Where a lock exists only to keep writes to one connection apart, suppress the finding.",
  },
  visit: {
    expression_statement(statement, go) {
      const lock = lockIn(statement);
      const owner = lock && enclosingFunction(statement);
      if (!lock || !owner) return;
      const calls = callsUnder(lock, owner, go);
      const waits = calls.some((call) => {
        const destination = destinationOf(call, go);
        return isRequest(call, go) || (destination && REMOTE.test(formatType(go.typeOf(destination))));
      });
      const advice = `release ${lock.mutex} before the network write or request: copy what is needed while it is held`;
      go.expect(statement, !waits, advice);
    },
  },
});
