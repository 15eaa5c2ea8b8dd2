import { type Check, defineChecks, gocritic, staticcheck } from "@/rules/check-table";
import { operatorOf } from "@/rules/go/expressions";
import { calledNameNode, callInstead, isPlain } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, unparenthesized } from "@/rules/go/syntax";
import { isType } from "@/rules/go/types/predicates";
import { commonLinters } from "@/rules/sources";

const WRAPPER = gocritic(
  "wrapperFunc",
  "use {wrapper} method in `{code}`",
  "`strings.Cut`, `draw.Draw`, and `bytes.SplitN`",
);

const noLimit: Check = {
  peers: [
    staticcheck("QF1004", "could use {wrapper} instead"),
    { ...WRAPPER, when: ({ wrapper = "" }) => /ReplaceAll|strings\.Split$/.test(wrapper) },
  ],
  patterns: ["strings", "bytes"].flatMap((pkg) => [
    `${pkg}.Replace($_, $_, $_, -1)`,
    `${pkg}.SplitN($_, $_, -1)`,
    `${pkg}.SplitAfterN($_, $_, -1)`,
  ]),
  find({ node }, go) {
    const name = calledNameNode(node).text.replace("Replace", "ReplaceAll").replace(/N$/, "");
    const wrapper = `${go.callee(node)?.path}.${name}`;
    return {
      advice: `call ${wrapper}`,
      words: { wrapper, code: node.text },
      fix: callInstead(node, name, argumentsOf(node).slice(0, -1)),
    };
  },
};

/** Whether each comparison of an index means that there is a match. */
const MEANS_FOUND: Record<string, boolean | undefined> = {
  "> -1": true,
  "!= -1": true,
  ">= 0": true,
  "== -1": false,
  "< 0": false,
};

const indexAsTest: Check = {
  peers: [
    staticcheck("S1003", "should use {simple} instead"),
    {
      ...WRAPPER,
      message: "suggestion: {simple}",
      when: ({ test }) => test === ">= 0" || test === "!= -1",
    },
  ],
  on: ["binary_expression"],
  find({ node }, go) {
    const [call, limit] = node.children as [GoNode, GoNode];
    if (call.type !== "call_expression") return undefined;
    if (!["strings", "bytes"].some((pkg) => go.isCallTo(call, pkg, ["Index", "IndexAny", "IndexRune"])))
      return undefined;
    const test = `${operatorOf(node)} ${go.evaluate(limit).value}`;
    if (MEANS_FOUND[test] === undefined) return undefined;
    const name = calledNameNode(call).text.replace("Index", "Contains");
    const simple = (MEANS_FOUND[test] ? "" : "!") + callInstead(call, name, argumentsOf(call));
    return { advice: `call ${go.callee(call)?.path}.${name}`, words: { simple, test } };
  },
};

const compareAsTest: Check = {
  peers: [staticcheck("S1004", "should use {not}bytes.Equal({values}) instead")],
  patterns: ["bytes.Compare($X, $Y) == 0", "bytes.Compare($X, $Y) != 0"],
  find: ({ node, X, Y }) => ({
    advice: "call bytes.Equal",
    words: { not: operatorOf(node) === "==" ? "" : "!", values: `${X.text}, ${Y.text}` },
  }),
};

const sinceNow: Check = {
  peers: [staticcheck("S1012", "should use time.Since instead of time.Now().Sub")],
  patterns: ["time.Now().Sub($X)"],
  find: () => ({ advice: "call time.Since" }),
};

const untilNow: Check = {
  peers: [staticcheck("S1024", "should use time.Until instead of t.Sub(time.Now())")],
  patterns: ["$X.Sub(time.Now())"],
  find: ({ node }, go) =>
    go.callee(node)?.id === "time.Time.Sub" ? { advice: "call time.Until" } : undefined,
};

const convertedBuffer: Check = {
  peers: [staticcheck("S1030", "should use {simple} instead of {code}")],
  patterns: ["string($X.Bytes())", "[]byte($X.String())"],
  find({ node, X }, go) {
    const call = X.closest("call_expression")!;
    const isToString = calledNameNode(call).text === "Bytes";
    // The compiler does not allocate for m[string(bytes)].
    if (isToString && node.parent!.type === "index_expression") return undefined;
    if (!go.callee(call)?.id.startsWith("bytes.Buffer.")) return undefined;
    const simple = `${X.text}.${isToString ? "String" : "Bytes"}()`;
    const advice = isToString ? `write ${simple}` : `write ${simple}, unless you need a copy`;
    return { advice, words: { simple, code: node.text } };
  },
};

const SORTED_SLICES = ["IntSlice", "Float64Slice", "StringSlice"];

const sortedSlice: Check = {
  peers: [staticcheck("S1032", "should use sort.{kind}s(...) instead of sort.Sort(sort.{kind}Slice(...))")],
  patterns: SORTED_SLICES.map((name) => `sort.Sort(sort.${name}($X))`),
  find({ node, X }, go) {
    const within = enclosingFunction(node);
    const sortsOtherwise = (call: GoNode): boolean =>
      go.isCallTo(call, "sort", "Sort") && !go.isCallTo(argumentsOf(call)[0], "sort", SORTED_SLICES);
    // Beside other calls to sort.Sort, the long form is the consistent one.
    if (!within || go.all("call_expression", within).some(sortsOtherwise)) return undefined;
    const kind = calledNameNode(X.closest("call_expression")!).text.replace("Slice", "");
    return { advice: `call sort.${kind}s`, words: { kind } };
  },
};

const canonicalKey: Check = {
  peers: [
    staticcheck(
      "S1035",
      "calling net/http.CanonicalHeaderKey on the 'key' argument of (net/http.Header).{method} is redundant",
    ),
  ],
  patterns: ["$X.$F(http.CanonicalHeaderKey($K), $$$)"],
  find: ({ node, F }, go) =>
    /^net\/http\.Header\.(?:Add|Del|Get|Set)$/.test(go.callee(node)?.id ?? "")
      ? {
          at: argumentsOf(node)[0],
          advice: `pass the key as it is: ${F.text} makes it canonical`,
          words: { method: F.text },
        }
      : undefined,
};

const smallPower: Check = {
  peers: [staticcheck("QF1005", "could expand call to math.Pow")],
  patterns: ["math.Pow($X, $N)"],
  find: ({ X, N }) =>
    /^[0-3]$/.test(unparenthesized(N).text) && isPlain(X)
      ? { advice: "multiply instead of calling math.Pow" }
      : undefined,
};

/** `receiver` is the type that `$X` must have. */
function wrapped(pattern: string, wrapper: string, receiver?: string): Check {
  return {
    peers: [WRAPPER],
    patterns: [pattern],
    find: ({ node, X }, go) =>
      !receiver || isType(go.typeOf(X), receiver)
        ? { advice: `call ${wrapper}`, words: { wrapper, code: node.text } }
        : undefined,
  };
}

export default defineChecks({
  id: "standard-shortcuts",
  severity: "style",
  fixable: true,
  docs: {
    summary: "Call the standard function that was made for the job.",
    site: "A call that spells out what another does, such as `strings.ReplaceAll`, `strings.Contains`, `bytes.Equal`, `time.Since` or `Buffer.String`.",
    why: "The function's name says what is meant, where a `-1` or a comparison has to be decoded.",
    bad: `import "strings"

func slug(title string) string { return strings.Replace(title, " ", "-", -1) }`,
    good: `import "strings"

func slug(title string) string { return strings.ReplaceAll(title, " ", "-") }`,
    source: commonLinters,
  },
  checks: [
    noLimit,
    indexAsTest,
    compareAsTest,
    sinceNow,
    untilNow,
    convertedBuffer,
    sortedSlice,
    canonicalKey,
    smallPower,
    wrapped("$X.Add(-1)", "WaitGroup.Done", "sync.WaitGroup"),
    wrapped("$X.Truncate(0)", "Buffer.Reset", "bytes.Buffer"),
    wrapped("http.HandlerFunc(http.NotFound)", "http.NotFoundHandler"),
    wrapped("strings.Map(unicode.ToTitle, $X)", "strings.ToTitle"),
    ...["ToUpper", "ToLower", "ToTitle"].map((name) =>
      wrapped(`bytes.Map(unicode.${name}, $X)`, `bytes.${name}`),
    ),
  ],
});
