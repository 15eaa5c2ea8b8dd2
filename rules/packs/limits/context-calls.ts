import * as z from "zod";
import { methodCall } from "@/rules/go/syntax";
import { fullNameOf } from "@/rules/packs/correctness/errcheck-names";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const CLIENT = "(*net/http.Client)";
const [DB, TX, STATEMENT] = ["(*database/sql.DB)", "(*database/sql.Tx)", "(*database/sql.Stmt)"];
const TLS = "(*crypto/tls.Conn)";
const SHORTHANDS = "Get Head Post PostForm";

/** The owner, its functions that take no context, and what to call instead; `%` stands for the name. */
const TABLE: [owner: string, names: string, instead: string][] = [
  ["net", "Listen ListenPacket", "(*net.ListenConfig).%"],
  ["net", "Dial", "(*net.Dialer).DialContext"],
  ["net", "DialTimeout", "(*net.Dialer).DialContext with (*net.Dialer).Timeout"],
  ["net", "LookupIP", "(*net.Resolver).LookupIPAddr with a context"],
  ["net", "LookupAddr LookupCNAME LookupHost LookupMX", "(*net.Resolver).% with a context"],
  ["net", "LookupNS LookupPort LookupSRV LookupTXT", "(*net.Resolver).% with a context"],
  ["net/http", SHORTHANDS, `net/http.NewRequestWithContext and ${CLIENT}.Do(*http.Request)`],
  ["net/http", "NewRequest", "net/http.%WithContext"],
  ["net/http/httptest", "NewRequest", "net/http/httptest.%WithContext"],
  ["os/exec", "Command", "os/exec.%Context"],
  ["crypto/tls", "Dial", "(*crypto/tls.Dialer).DialContext"],
  ["crypto/tls", "DialWithDialer", "(*crypto/tls.Dialer).DialContext with NetDialer"],
  [CLIENT, SHORTHANDS, `${CLIENT}.Do(*http.Request)`],
  [DB, "Begin", `${DB}.BeginTx`],
  [DB, "Exec Ping Prepare Query QueryRow", `${DB}.%Context`],
  [TX, "Exec Prepare Query QueryRow Stmt", `${TX}.%Context`],
  [STATEMENT, "Exec Query QueryRow", `${STATEMENT}.%Context`],
  [TLS, "Handshake", `${TLS}.%Context`],
];

const INSTEAD = new Map(
  TABLE.flatMap(([owner, names, instead]) =>
    names.split(" ").map((name) => [`${owner}.${name}`, instead.replace("%", name)]),
  ),
);
const WITH_CONTEXT = new Set([...INSTEAD.values()].map((instead) => instead.split(/ |\(\*http/)[0]!));
const NAMES = new Set(
  [...INSTEAD.keys(), ...WITH_CONTEXT].map((name) => name.slice(name.lastIndexOf(".") + 1)),
);

const options = z.strictObject({
  onlyHttp: flag("Check only the calls of `net/http`, as noctx does in version 1 of golangci-lint."),
});

export default defineRule<never, z.infer<typeof options>>({
  id: "context-calls",
  severity: "design",
  optIn: true,
  peers: [
    {
      linter: "noctx",
      message: "{name} must not be called. use {instead}",
      follow: (_, version) => ({ onlyHttp: version === 1 }),
    },
  ],
  options,
  docs: {
    summary: "Give a context to calls that wait on the network, a database or a process.",
    site: "A call in a function of such a part of `net`, `net/http`, `httptest`, `database/sql`, `os/exec` or `crypto/tls` that has a form with a context.",
    why: "A call with no context cannot be cancelled or given a deadline. It goes on after its caller has given up.",
    bad: `import "os/exec"

func pull() error { return exec.Command("git", "pull").Run() }`,
    good: `import (
	"context"
	"os/exec"
)

func pull(ctx context.Context) error { return exec.CommandContext(ctx, "git", "pull").Run() }`,
    source: commonLinters,
  },
  visit: {
    call_expression(call, go) {
      if (!NAMES.has(methodCall(call)?.name ?? "")) return;
      if (!call.closest("function_declaration", "method_declaration")) return;
      const callee = go.callee(call);
      const name = callee ? fullNameOf(callee) : "";
      if (go.options.onlyHttp && !name.includes("net/http.")) return;
      const instead = INSTEAD.get(name);
      const at = call.children[0]!.child("field")!;
      // For a statement, noctx names a method of Conn.
      const words = { name, instead: instead?.replace("sql.Stmt", "sql.Conn") };
      if (instead) go.expect(at, false, `pass a context: use ${instead}`, { words });
      else if (WITH_CONTEXT.has(name)) go.expect(at, true, "");
    },
  },
});
