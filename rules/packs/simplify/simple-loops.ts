import { type Check, defineChecks, GENERIC_VALUES, staticcheck } from "@/rules/check-table";
import { isHiddenAt } from "@/rules/go/edits";
import { isPlain, mentions } from "@/rules/go/forms";
import { isString } from "@/rules/go/types/predicates";
import { identical } from "@/rules/go/types/relations";
import { underlying, withoutPointer } from "@/rules/go/types/type";
import { commonLinters } from "@/rules/sources";

const copying: Check = {
  peers: [
    staticcheck("S1001", "should use copy({to}, {from}) instead of a loop"),
    {
      ...staticcheck("S1001", "should copy arrays using assignment instead of using a loop"),
      when: ({ to }) => !to,
    },
  ],
  patterns: [
    "for $K, $V := range $X { $Y[$K] = $V }",
    "for $K := range $X { $Y[$K] = $X[$K] }",
    "for $K := 0; $K < len($X); $K++ { $Y[$K] = $X[$K] }",
  ],
  find({ node, K, V, X, Y }, go) {
    if ([X, Y].some((side) => !isPlain(side) || mentions(side, K, go) || mentions(side, V, go)))
      return undefined;
    const [source, target] = [withoutPointer(go.typeOf(X)), withoutPointer(go.typeOf(Y))];
    const [from, to] = [underlying(source), underlying(target)];
    if ((from.kind !== "slice" && from.kind !== "array") || (to.kind !== "slice" && to.kind !== "array"))
      return undefined;
    if (!identical(from.element, to.element)) return undefined;
    if (from.kind === "array" && identical(source, target)) return { advice: "assign the whole array" };
    if (isHiddenAt(node, "copy", go)) return undefined;
    const words = {
      to: to.kind === "array" ? "to[:]" : "to",
      from: from.kind === "array" ? "from[:]" : "from",
    };
    return { advice: "call copy instead of looping", words };
  },
};

const sliding: Check = {
  peers: [
    staticcheck("S1018", "should use copy() instead of loop for sliding slice elements", GENERIC_VALUES),
  ],
  patterns: ["for $K := 0; $K < $N; $K++ { $X[$K] = $X[$Y+$K] }"],
  find: ({ N, X, Y }, go) =>
    [N, X, Y].every(({ type }) => type === "identifier") && underlying(go.typeOf(X)).kind === "slice"
      ? { advice: `write copy(${X.text}[:${N.text}], ${X.text}[${Y.text}:])` }
      : undefined,
};

const appending: Check = {
  peers: [staticcheck("S1011", "should replace loop with {simple}")],
  patterns: [
    "for _, $V := range $X { $Y = append($Y, $V) }",
    "for $K := range $X { $Y = append($Y, $X[$K]) }",
    "for $K := range $X { $V := $X[$K]; $Y = append($Y, $V) }",
  ],
  find({ K, V, X, Y }, go) {
    if (!isPlain(Y) || (K && !isPlain(X)) || mentions(Y, K, go) || mentions(Y, V, go)) return undefined;
    if (!identical(go.typeOf(X), go.typeOf(Y))) return undefined;
    const simple = `${Y.text} = append(${Y.text}, ${X.text}...)`;
    return { advice: "append all the elements in one call, with ...", words: { simple } };
  },
};

const overRunes: Check = {
  peers: ["S1029", "SA6003"].map((check) =>
    staticcheck(
      check,
      "should range over string, not []rune(string)",
      "runes that are put in a variable first",
    ),
  ),
  patterns: ["for _, $V := range []rune($X) { $$$ }"],
  find: ({ X }, go) => (isString(go.typeOf(X)) ? { advice: "range over the string itself" } : undefined),
};

const whileTrue: Check = {
  peers: [staticcheck("S1006", "should use for {} instead of for true {}")],
  on: ["for_statement"],
  find: ({ node }) => (node.children[0]?.type === "true" ? { advice: "leave out true" } : undefined),
};

const leadingBreak: Check = {
  peers: [staticcheck("QF1006", "could lift into loop condition")],
  patterns: ["for { if $X { break }; $$$ }"],
  find: ({ X }) => ({ at: X.parent, advice: "make the opposite of this test the loop's condition" }),
};

export default defineChecks({
  id: "simple-loops",
  severity: "style",
  docs: {
    summary: "Do not spell out in a loop what `copy`, `append` or the loop's own header does.",
    site: "A loop that only copies or appends elements, ranges over `[]rune(s)`, runs while `true`, or starts by testing whether to `break`.",
    why: "The short form says what is meant, and the built-in functions are faster too.",
    bad: `func join(all, more []int) []int {
	for _, n := range more {
		all = append(all, n)
	}
	return all
}`,
    good: `func join(all, more []int) []int {
	return append(all, more...)
}`,
    source: commonLinters,
  },
  checks: [copying, sliding, appending, overRunes, whileTrue, leadingBreak],
});
