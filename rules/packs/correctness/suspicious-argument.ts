import { type Call, type CallCheck, onCalls } from "@/rules/go/callees";
import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import { isAssigned } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import {
  convertedValue,
  expectFor,
  type Go,
  idsIn,
  literalInteger,
  staticcheck,
  staticcheckBugs,
} from "./staticcheck/checks";
import { STRCONV_CHECKS } from "./staticcheck/strconv";

const PRINTF = [
  ...idsIn("fmt", "Errorf Printf Sprintf"),
  ...idsIn("log", "Fatalf Panicf Printf Logger.Printf"),
  ...["testing.common", "testing.TB"].flatMap((type) => idsIn(type, "Errorf Fatalf Logf Skipf")),
];

const loneFormat =
  (position: number): CallCheck =>
  ({ node, args }, go) => {
    const format = args[position];
    if (!format || args.length > position + 1) return;
    const isDynamic = format.type === "identifier" || format.type === "call_expression";
    if (isDynamic && go.typeOf(format).kind === "tuple") return;
    expectFor("SA1006", go, node, !isDynamic, "print the text as a value: as a format, a % in it is misread");
  };

function checkSleep({ args: [duration] }: Call, go: Go): void {
  const count = literalInteger(duration, go) ?? 0n;
  const advice = `give the duration a unit: this sleeps for ${count} nanoseconds`;
  if (duration)
    expectFor("SA1004", go, duration, count === 0n || count > 120n, advice, { count: `${count}` });
}

function checkSignals({ args }: Call, go: Go): void {
  for (const argument of args) {
    const signal = convertedValue(argument, go) ?? argument;
    const id = signal.type === "selector_expression" ? go.objectOf(signal)?.id : undefined;
    if (!id || !/^(?:os|syscall)\.\w+$/.test(id)) continue;
    const isKill = id === "os.Kill" || id === "syscall.SIGKILL";
    const words = { signal: signal.text, hint: isKill ? " (did you mean syscall.SIGTERM?)" : "" };
    const advice = `remove ${signal.text}, which no program can catch`;
    expectFor("SA1016", go, signal, !isKill && id !== "syscall.SIGSTOP", advice, words);
  }
}

function checkAddresses({ node, args }: Call, go: Go): void {
  if (
    args.length === 2 &&
    args.every((each) => isType(go.typeOf(convertedValue(each, go) ?? each), "net.IP"))
  )
    expectFor("SA1021", go, node, false, "use IP.Equal, which knows both forms of an IPv4 address");
}

function checkCutset({ args: [, cutset] }: Call, go: Go): void {
  const text = constantString(cutset, go);
  // The bytes of one character can be written as escapes, which may then repeat.
  if (text === undefined || /[\x80-\xff]/.test(text)) return;
  const advice = "this is a set of characters: drop the repeats, or use TrimPrefix or TrimSuffix";
  expectFor("SA1024", go, cutset!, new Set(text).size === [...text].length, advice);
}

const checkKnownCall = onCalls(
  [PRINTF, loneFormat(0)],
  [["fmt.Fprintf"], loneFormat(1)],
  [idsIn("os/signal", "Ignore Notify Reset"), checkSignals],
  [["time.Sleep"], checkSleep],
  [["bytes.Equal"], checkAddresses],
  [idsIn("strings", "Trim TrimLeft TrimRight"), checkCutset],
  ...STRCONV_CHECKS,
);

function checkNilContext(call: GoNode, go: Go): void {
  const [first] = argumentsOf(call);
  const callee = first?.type === "nil" ? go.callee(call) : undefined;
  if (callee?.kind !== "func" && callee?.kind !== "method") return;
  const wanted = go.signatureOf(call)?.parameters[0];
  if (wanted && isType(wanted, "context.Context"))
    expectFor("SA1012", go, first!, false, "pass a context, or context.TODO() if there is none yet");
}

function checkHeaderKey(lookup: GoNode, go: Go): void {
  const key = lookup.child("index");
  if (!key?.type.endsWith("string_literal") || !isType(go.typeOf(lookup.children[0]), "net/http.Header"))
    return;
  // Whoever writes to the map directly may want that very spelling.
  const targets = lookup.closest("assignment_statement")?.child("left")?.children ?? [];
  const isHeader = (target: GoNode): boolean => isType(go.typeOf(target.child("operand")), "net/http.Header");
  const name = constantString(key, go) ?? "";
  if (isAssigned(lookup) || targets.some(isHeader) || !/^[\w.-]+$/.test(name)) return;
  const canonical = name.toLowerCase().replace(/(?:^|-)[a-z]/g, (start) => start.toUpperCase());
  const advice = `look up "${canonical}", which is how the header is stored`;
  expectFor("SA1008", go, lookup, name === canonical, advice, { name });
}

export default defineRule({
  id: "suspicious-argument",
  severity: "design",
  peers: [
    staticcheck("SA1004", "sleeping for {count} nanoseconds is probably a bug; be explicit if it isn't"),
    staticcheck(
      "SA1006",
      "printf-style function with dynamic format string and no further arguments should use print-style function instead",
    ),
    staticcheck(
      "SA1008",
      'keys in http.Header are canonicalized, "{name}" is not canonical; fix the constant or use http.CanonicalHeaderKey',
      "keys that are named constants",
    ),
    staticcheck(
      "SA1012",
      "do not pass a nil Context, even if a function permits it; pass context.TODO if you are unsure about which Context to use",
      "calls into dependencies",
    ),
    staticcheck("SA1016", "{signal} cannot be trapped{hint}"),
    staticcheck("SA1021", "use net.IP.Equal to compare net.IPs, not bytes.Equal"),
    staticcheck("SA1024", "cutset contains duplicate characters"),
    staticcheck("SA1030", "'{parameter}' {problem}"),
  ],
  docs: {
    summary: "Pass the standard library what its documentation asks for.",
    site: "A format with no arguments, a nil context, the duration of `time.Sleep`, a key of `http.Header`, the signals of `signal.Notify`, the characters of `strings.Trim`, the base, size or format of a `strconv` function, and `bytes.Equal` of two IP addresses.",
    why: "Such a call often works with today's input, and does something other than what its author meant with the next.",
    bad: `import "strings"

func host(url string) string { return strings.TrimLeft(url, "https://") }`,
    good: `import "strings"

func host(url string) string { return strings.TrimRight(strings.TrimPrefix(url, "https://"), "/") }`,
    source: staticcheckBugs,
  },
  visit: {
    call_expression(call, go) {
      checkKnownCall(call, go);
      checkNilContext(call, go);
    },
    index_expression: checkHeaderKey,
  },
});
