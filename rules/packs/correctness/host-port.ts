import { type CallCheck, onCalls } from "@/rules/go/callees";
import { originOf } from "@/rules/go/locals";
import { argumentsOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const checkAddress: CallCheck = ({ args: [, address] }, go) => {
  const built = address && originOf(address, go);
  if (go.isCallTo(built, "net", "JoinHostPort")) return go.expect(built!, true, "");
  const values = go.isCallTo(built, "fmt", "Sprintf") ? argumentsOf(built!) : [];
  const format = values.length === 3 && go.evaluate(values[0]).value;
  if (format === "%s:%d" || format === "%s:%s")
    go.expect(values[0]!, false, "use net.JoinHostPort, which also suits IPv6", { words: { format } });
};

export default defineRule({
  id: "host-port",
  severity: "design",
  peers: [
    { linter: "govet", check: "hostport", message: 'address format "{format}" does not work with IPv6' },
  ],
  docs: {
    summary: "Build the address to dial with `net.JoinHostPort`.",
    site: "An address for `net.Dial` that the function puts together from a host and a port.",
    why: "An IPv6 host needs brackets around it, which `%s:%d` leaves out.",
    bad: `import (
	"fmt"
	"net"
)

func connect(host, port string) (net.Conn, error) {
	return net.Dial("tcp", fmt.Sprintf("%s:%s", host, port))
}`,
    good: `import (
	"net"
)

func connect(host, port string) (net.Conn, error) {
	return net.Dial("tcp", net.JoinHostPort(host, port))
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: onCalls([["net.Dial", "net.DialTimeout", "net.Dialer.Dial"], checkAddress]),
  },
});
