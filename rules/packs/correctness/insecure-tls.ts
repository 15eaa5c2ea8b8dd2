import type { GoNode } from "@/rules/go/node";
import { isType, isTypeOrPointer } from "@/rules/go/types/predicates";
import { valueGivenTo } from "@/rules/go/writes";
import { gosecPeer } from "@/rules/gosec";
import { defineRule, using, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const CONFIG = "crypto/tls.Config";
const SKIP = "InsecureSkipVerify";
const TLS_1_2 = 0x0303n;
const LACKS = "cipher suites, MaxVersion and PreferServerCipherSuites";

type Go = Visit<unknown, never>;

/** `isReported`: gosec sees it too. Tells whether the value is a finding. */
function checkSkipping(value: GoNode, go: Go, isReported = true): boolean {
  const skips = go.evaluate(value).value;
  if (skips === false) return false;
  const words = !isReported
    ? {}
    : skips
      ? { skips: "set" }
      : value.type === "identifier"
        ? {}
        : { maySkip: "may be set" };
  go.expect(value, false, "verify the server's certificate; to trust a private one, set RootCAs", { words });
  return true;
}

export default defineRule({
  id: "insecure-tls",
  severity: "design",
  optIn: true,
  peers: [
    gosecPeer("G402", ["high", "high"], "TLS InsecureSkipVerify {skips} to true.", { lacks: LACKS }),
    gosecPeer("G402", ["high", "low"], "TLS InsecureSkipVerify {maySkip} to true.", { lacks: LACKS }),
    gosecPeer("G402", ["high", "high"], "TLS {version} too low.", { lacks: LACKS }),
  ],
  docs: {
    summary: "Verify TLS certificates, and ask for TLS 1.2 or later.",
    site: "A `tls.Config` literal, and an assignment to its `InsecureSkipVerify`.",
    why: "Without verification, anyone on the network path can pose as the server.",
    bad: 'import "crypto/tls"\n\nvar config = &tls.Config{InsecureSkipVerify: true}',
    good: 'import "crypto/tls"\n\nvar config = &tls.Config{MinVersion: tls.VersionTLS13}',
    source: commonLinters,
  },
  visit: {
    composite_literal: using(["crypto/tls"], (literal, go) => {
      if (!go.isMember(literal.child("type"), "crypto/tls", "Config")) return;
      const valueOf = (key: string): GoNode | undefined =>
        literal.child("body")?.children.find(({ children }) => children[0]?.text === key)?.children[1]
          ?.children[0];
      const [skip, version] = [valueOf(SKIP), go.evaluate(valueOf("MinVersion")).value];
      if (skip && checkSkipping(skip, go)) return;
      const isOld = typeof version === "bigint" && version > 0n && version < TLS_1_2;
      go.expect(literal, !isOld, "set MinVersion to tls.VersionTLS12 or later", {
        words: { version: "MinVersion" },
      });
    }),
    assignment_statement(assignment, go) {
      const target = assignment.children[0]?.children[0];
      if (target?.type !== "selector_expression" || target.child("field")?.text !== SKIP) return;
      const [owner, value] = [go.typeOf(target.children[0]), valueGivenTo(target)];
      if (!value || !isTypeOrPointer(owner, CONFIG)) return;
      if (!checkSkipping(value, go, isType(owner, CONFIG))) go.expect(value, true, "");
    },
  },
});
