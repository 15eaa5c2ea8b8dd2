import * as z from "zod";
import { carriesContext, fieldsSetOn, holderOf, isTimeout, SHORTHAND_REQUESTS } from "@/rules/go/http";
import type { GoNode } from "@/rules/go/node";
import { selectedFrom } from "@/rules/go/streams";
import { argumentsOf, isTopLevel, methodCall } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { defineRule, using, type Visit } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const options = z.strictObject({
  transports: z
    .boolean()
    .default(false)
    .describe("Also ask an http.Transport for dial and TLS handshake timeouts."),
});

/** Whether a request is bounded in time, or "all" are; null where that is settled elsewhere. */
type Bounded = boolean | null | "all";

/** A client that is stored in a field or a package variable is matched with its uses by that one's id. */
type Data = { storedIn: string; advice: string } | { usedAs: string; bounded: Bounded };

const DEFAULT_CLIENT = "DefaultClient";
const SET_TIMEOUT = "set the client's Timeout, or send only requests that carry a context";
const USE_OWN_CLIENT = "use an http.Client that has a Timeout, or send a request that carries a context";

/** What `client.Method` says about the time limit; undefined if it makes no request and sets none. */
function boundedBy(client: GoNode, go: GoView): Bounded | undefined {
  const name = selectedFrom(client) ?? "";
  const selector = client.parent!;
  if (name === "Timeout") return isAssigned(selector) ? "all" : undefined;
  if (name === "Do") return carriesContext(argumentsOf(selector.parent!)[0], go) ?? null;
  return SHORTHAND_REQUESTS.includes(name) ? false : undefined;
}

/** Whether a client with no Timeout complies; null if that cannot be known. */
function verdictOn(requests: Bounded[]): boolean | null {
  if (requests.includes("all")) return true;
  if (requests.includes(false)) return false;
  return requests.length === 0 || requests.includes(null) ? null : true;
}

function judgeWithoutTimeout(client: GoNode, advice: string, go: Visit<unknown, Data>): void {
  const holder = client.field === "name" ? client : holderOf(client);
  const isVariable = holder?.type === "identifier" && holder.parent?.field !== "key";
  const local = isVariable ? go.declarationOf(holder) : undefined;
  const uses = local ? go.usesOf(local) : [client, client.closest("parenthesized_expression") ?? client];
  const requests = uses.map((use) => boundedBy(use, go)).filter((bounded) => bounded !== undefined);
  const [store] = uses.flatMap((use) => holderOf(use) ?? []);
  const storedIn = requests.length === 0 && store && go.objectOf(store)?.id;
  if (storedIn) return go.fact(client, { storedIn, advice });
  const verdict = verdictOn(requests);
  if (verdict !== null) go.expect(client, verdict, advice);
}

function judgeNewClient(client: GoNode, go: Visit<unknown, Data>): void {
  if (isTimeout(fieldsSetOn(client, go).get("Timeout"))) go.expect(client, true, SET_TIMEOUT);
  else judgeWithoutTimeout(client, SET_TIMEOUT, go);
}

function leaveUse(client: GoNode, go: Visit<unknown, Data>): void {
  const isShared =
    client.type === "selector_expression" || (client.type === "identifier" && !go.declarationOf(client));
  const object = isShared ? go.objectOf(client) : undefined;
  if (object && object.kind !== "package")
    go.fact(client, { usedAs: object.id, bounded: boundedBy(client, go) ?? null });
}

function hasTransportTimeouts(transport: GoNode, go: GoView): boolean {
  const fields = fieldsSetOn(transport, go);
  const dial = fields.get("DialContext") ?? fields.get("Dial");
  if (!dial || !isTimeout(fields.get("TLSHandshakeTimeout"))) return false;
  const dialers = go
    .all("composite_literal", dial)
    .filter((node) => go.isMember(node.child("type"), "net", "Dialer"));
  return dialers.every((dialer) => isTimeout(fieldsSetOn(dialer, go).get("Timeout")));
}

export default defineRule<Data, z.infer<typeof options>>({
  id: "client-timeout",
  severity: "design",
  peers: [],
  alsoSuppressedBy: ["noctx"],
  options,
  docs: {
    summary: "Put a time limit on every HTTP request.",
    site: "An `http.Client` literal or zero value, a use of `http.DefaultClient`, or a call of `http.Get`, `Head`, `Post` or `PostForm`, outside tests. With the option `transports`, also an `http.Transport` literal.",
    why: "The default client never gives up. One server that accepts a connection and says nothing hangs the caller, and everything that waits for it.",
    bad: `import "net/http"

func fetch(url string) (*http.Response, error) { return http.Get(url) }`,
    good: `import (
	"net/http"
	"time"
)

var client = &http.Client{Timeout: 10 * time.Second}

func fetch(url string) (*http.Response, error) { return client.Get(url) }`,
    source: goAdvice,
    notes:
      "A client with no `Timeout` violates the rule if its package sends a request through it that has no context. It complies if each request has one, and is not checked if they are built or sent elsewhere. `//nolint:noctx` also suppresses a finding.",
  },
  skips: (file) => file.isTest,
  visit: {
    composite_literal: using(["net/http"], (literal, go) => {
      if (go.isMember(literal.child("type"), "net/http", "Client")) {
        judgeNewClient(literal, go);
      } else if (go.options.transports && go.isMember(literal.child("type"), "net/http", "Transport")) {
        const advice = "give the transport a TLSHandshakeTimeout, and a dialer with a Timeout";
        go.expect(literal, hasTransportTimeouts(literal, go), advice);
      }
    }),
    qualified_type: using(["net/http"], (type, go) => {
      if (!go.isMember(type, "net/http", "Client")) return;
      const spec = type.parent?.type === "var_spec" && !type.parent.child("value") ? type.parent : undefined;
      for (const name of spec && !isTopLevel(spec) ? spec.childrenIn("name") : []) {
        if (!go.usesOf(name).some(isAssigned)) judgeWithoutTimeout(name, SET_TIMEOUT, go);
      }
    }),
    assignment_statement(assignment, go) {
      const target = assignment.children[0]?.children[0];
      if (target?.child("field")?.text === "Timeout") leaveUse(target.child("operand")!, go);
    },
    selector_expression: using(["net/http"], (selector, go) => {
      if (!go.isMember(selector, "net/http", DEFAULT_CLIENT)) return;
      const method = selectedFrom(selector);
      const isInspected = method
        ? method !== "Do" && !SHORTHAND_REQUESTS.includes(method)
        : selector.parent?.type === "binary_expression";
      if (!isInspected && !isAssigned(selector)) judgeWithoutTimeout(selector, USE_OWN_CLIENT, go);
    }),
    call_expression(call, go) {
      if (go.mayUse("net/http") && go.isCallTo(call, "net/http", SHORTHAND_REQUESTS)) {
        return go.expect(call, false, USE_OWN_CLIENT);
      }
      const isNew = go.mayUse("net/http") && go.isBuiltin(call.child("function"), "new");
      if (isNew && go.isMember(argumentsOf(call)[0], "net/http", "Client")) return judgeNewClient(call, go);
      const method = methodCall(call);
      if (!method || (method.name !== "Do" && !SHORTHAND_REQUESTS.includes(method.name))) return;
      // Most `Get` and `Do` methods have nothing to do with HTTP; an HTTP request gives two results.
      const results = call.parent?.parent;
      const isRequest = results?.type === "return_statement" || results?.child("left")?.children.length === 2;
      if (isRequest) leaveUse(method.receiver, go);
    },
  },
  judgePackage({ facts }, judge) {
    const requests = facts.flatMap(({ data }) => ("usedAs" in data ? data : []));
    for (const fact of facts) {
      if (!("storedIn" in fact.data)) continue;
      const { storedIn, advice } = fact.data;
      const verdict = verdictOn(
        requests.filter(({ usedAs }) => usedAs === storedIn).map(({ bounded }) => bounded),
      );
      if (verdict !== null) judge.expect(fact, verdict, advice);
    }
  },
});
