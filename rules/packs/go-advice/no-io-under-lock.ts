import { SHORTHAND_REQUESTS, carriesContext } from "@/rules/go/http";
import { declaredType, invocationOf, originOf, typeOfLocal } from "@/rules/go/locals";
import { type Lock, handsOver, lockIn, mentionsOf } from "@/rules/go/locks";
import type { GoNode } from "@/rules/go/node";
import { unsettledExits } from "@/rules/go/control-flow";
import { streamUseOf } from "@/rules/go/streams";
import { argumentsOf, baseType, enclosingFunction, isTopLevel, methodCall } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { type Visit, defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

/** A field, as `Type.field`, or a package variable: one that leads to the network, or those used under a lock. */
type Data = { remote: string } | { mutex: string; uses: string[] };

const WRITING = ["Write", "WriteString", "ReadFrom"];
const RESPONDING = ["Error", "Redirect", "NotFound", "ServeFile", "ServeContent"];
const ANSWERING = /^(?:write|render|respond|reply|send|serve)(?!.*(?:header|cookie|status))/i;
const CONNECTING = /^(?:Dial|DialTimeout|DialTCP|DialUnix)$/;

function isRemoteType(type: GoNode | undefined, go: GoView): boolean {
  return (
    go.isMember(type, "net/http", ["ResponseWriter", "Client"]) ||
    go.isMember(type, "net", ["Conn", "TCPConn", "UnixConn"])
  );
}

function isRemote(value: GoNode, go: GoView): boolean {
  if (go.isMember(value, "net/http", "DefaultClient") || isRemoteType(typeOfLocal(value, go), go))
    return true;
  const callee = go.member(originOf(value, go)?.child("function"));
  return callee?.path === "net" && CONNECTING.test(callee.name);
}

/** What a call writes to, or sends a request through. */
function destinationOf(call: GoNode, go: GoView): GoNode | undefined {
  const [first] = argumentsOf(call);
  const method = methodCall(call);
  if (!first) return undefined;
  const isHelper = ANSWERING.test(method?.name ?? call.children[0]!.text);
  if (isHelper && go.isMember(typeOfLocal(first, go), "net/http", "ResponseWriter")) return first;
  if (!method) return undefined;
  if (go.member(call.children[0])) {
    const writes = streamUseOf(first, go) === "Write" && !method.name.startsWith("New");
    return writes || go.isCallTo(call, "net/http", RESPONDING) ? first : undefined;
  }
  if (streamUseOf(first, go) === "Write") return first;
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

function sharedName(value: GoNode, go: GoView): string | undefined {
  if (value.type === "index_expression") return sharedName(value.child("operand")!, go);
  if (value.type === "identifier") {
    const local = go.declarationOf(value);
    const loop = local?.parent?.parent;
    if (loop?.type === "range_clause") return sharedName(loop.child("right")!, go);
    return local ? undefined : value.text;
  }
  const type = value.type === "selector_expression" ? typeOfLocal(value.child("operand"), go) : undefined;
  return type && `${type.text}.${value.child("field")?.text}`;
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

function adviceOn(mutex: string): string {
  return `release ${mutex} before the network write or request: copy what is needed while it is held`;
}

function leaveRemotes(declaration: GoNode, prefix: string, go: Visit<unknown, Data>): void {
  for (const name of declaration.childrenIn("name")) {
    const type = declaredType(name, go);
    const isCollection = type?.type === "slice_type" || type?.type === "map_type";
    const held = isCollection ? type.children.map(baseType) : [type];
    if (held.some((one) => isRemoteType(one, go))) go.fact(name, { remote: prefix + name.text });
  }
}

export default defineRule<Data>({
  id: "no-io-under-lock",
  severity: "design",
  peers: [],
  docs: {
    summary: "Do not wait on the network while holding a lock.",
    site: "A `Lock` or `RLock` call.",
    why: "A write to a client takes as long as that client likes. If a lock is held meanwhile, one slow peer stalls every goroutine that needs it.",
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
      const destinations = calls.flatMap((call) => destinationOf(call, go) ?? []);
      const waits =
        calls.some((call) => isRequest(call, go)) || destinations.some((value) => isRemote(value, go));
      const uses = [...new Set(destinations.flatMap((value) => sharedName(value, go) ?? []))];
      if (waits || uses.length === 0) go.expect(statement, !waits, adviceOn(lock.mutex));
      else go.fact(statement, { mutex: lock.mutex, uses });
    },
    field_declaration(field, go) {
      const type =
        go.mayUse("net") || go.mayUse("net/http") ? field.parent?.parent?.parent?.child("name") : undefined;
      if (type) leaveRemotes(field, `${type.text}.`, go);
    },
    var_spec(spec, go) {
      if (isTopLevel(spec)) leaveRemotes(spec, "", go);
    },
  },
  judgePackage({ facts }, judge) {
    const remote = new Set(facts.flatMap(({ data }) => ("remote" in data ? data.remote : [])));
    for (const fact of facts) {
      if (!("uses" in fact.data)) continue;
      judge.expect(fact, !fact.data.uses.some((name) => remote.has(name)), adviceOn(fact.data.mutex));
    }
  },
});
