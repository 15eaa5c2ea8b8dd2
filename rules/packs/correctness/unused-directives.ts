/**
 * Finds the linters for which a `//nolint` directive covers nothing. It runs the linter's rule on the chunk
 * itself, so nolintlint gives the same result whichever other rules are run beside it.
 */
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { implementsInterface } from "@/rules/go/types/relations";
import { type Type, valuesOf } from "@/rules/go/types/type";
import { ERROR } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import nakedReturn from "@/rules/packs/code-review/naked-return";
import noBuiltinShadow from "@/rules/packs/code-review/no-builtin-shadow";
import noGlobalState from "@/rules/packs/go-advice/no-global-state";
import asciiNames from "@/rules/packs/limits/ascii-names";
import blankResults from "@/rules/packs/limits/blank-results";
import cognitiveComplexity from "@/rules/packs/limits/cognitive-complexity";
import contextCalls from "@/rules/packs/limits/context-calls";
import cyclomaticComplexity from "@/rules/packs/limits/cyclomatic-complexity";
import forbiddenNames from "@/rules/packs/limits/forbidden-names";
import functionLength from "@/rules/packs/limits/function-length";
import lineLength from "@/rules/packs/limits/line-length";
import nestedIf from "@/rules/packs/limits/nested-if";
import checkedAssertion from "@/rules/packs/uber/checked-assertion";
import noInit from "@/rules/packs/uber/no-init";
import unconvert from "@/rules/packs/simplify/unconvert";
import type { Rows, Rule, Visit } from "@/rules/rule";
import durationcheck from "./durationcheck";
import errcheck from "./errcheck";
import ineffassign from "./ineffassign";

interface FullyMeasured {
  rule: Rule;
  /** The rule sees all that the linter does only where types are known. */
  needsTypes?: boolean;
  /** The options that find most. Without them the linter is judged only if a config gives its settings. */
  strictest?: Record<string, unknown>;
}

/** The linters of which one rule finds everything. */
export const FULLY_MEASURED: Readonly<Record<string, FullyMeasured>> = {
  asciicheck: { rule: asciiNames, strictest: {} },
  cyclop: { rule: cyclomaticComplexity },
  dogsled: { rule: blankResults },
  durationcheck: { rule: durationcheck, needsTypes: true, strictest: {} },
  errcheck: {
    rule: errcheck,
    needsTypes: true,
    strictest: { checkBlank: true, checkTypeAssertions: true, checkHarmless: true, excludeFunctions: [] },
  },
  forbidigo: { rule: forbiddenNames, needsTypes: true },
  forcetypeassert: { rule: checkedAssertion, strictest: {} },
  funlen: { rule: functionLength },
  gochecknoglobals: { rule: noGlobalState, needsTypes: true },
  gochecknoinits: { rule: noInit, strictest: {} },
  gocognit: { rule: cognitiveComplexity },
  gocyclo: { rule: cyclomaticComplexity },
  ineffassign: { rule: ineffassign, strictest: {} },
  lll: { rule: lineLength },
  nakedret: { rule: nakedReturn },
  nestif: { rule: nestedIf },
  noctx: { rule: contextCalls, needsTypes: true, strictest: { onlyHttp: false } },
  predeclared: { rule: noBuiltinShadow },
  unconvert: { rule: unconvert, needsTypes: true, strictest: { checkFloats: true, sameContextOnly: false } },
};

type Go = Visit<unknown, never>;

const overlap = (a: Rows, b: Rows): boolean => a.row <= b.endRow && b.row <= a.endRow;

/** A type that embeds one of a dependency is known only in part: it may be an error. */
const isKnown = (type: Type): boolean =>
  type.kind !== "unknown" && implementsInterface(type, ERROR) !== undefined;

function hasUnknownTypes(rows: Rows, go: GoView): boolean {
  const calls = [...go.all("call_expression"), ...go.all("type_conversion_expression")];
  const values = calls
    .filter((call) => overlap(call, rows))
    .flatMap((call) => {
      const converted = go.signatureOf(call) ? undefined : (call.child("operand") ?? argumentsOf(call)[0]);
      return converted ? [call, converted] : [call];
    });
  const selectors = [...go.all("selector_expression"), ...go.all("qualified_type")];
  const products = go.all("binary_expression").filter((node) => node.child("operator")?.type === "*");
  return (
    selectors.some((node) => overlap(node, rows) && (go.objectOf(node)?.kind ?? "unknown") === "unknown") ||
    [...values, ...products.filter((node) => overlap(node, rows))].some(
      (node) => !valuesOf(go.typeOf(node)).every(isKnown),
    )
  );
}

/** The rows on which a finding of the linter keeps golangci-lint from calling the directive unused. */
function rowsInReach(comment: GoNode, linter: string, go: Go): Rows | undefined {
  const { row, column } = comment;
  const directives = go.directives.filter(({ names }) => names.length === 0 || names.includes(linter));
  // A directive inside another one is judged together with it.
  const around = directives.filter((each) => overlap(each, comment));
  if (around.length === 0 || around.some(({ reach }) => reach !== "rows")) return undefined;
  let endRow = Math.max(...around.map((each) => each.endRow));
  // Even a directive that trails code covers whatever starts right below it, in the same column.
  // That can be a comment, but a line with a directive of its own gives that one the credit.
  const comments = directives.some((each) => each.row === row + 1) ? [] : go.comments;
  for (const tree of [go.root, ...comments]) {
    tree.walk((node) => {
      if (node.row === row + 1 && node.column === column) endRow = Math.max(endRow, node.endRow);
      return node.row <= row + 1 && node.endRow > row;
    });
  }
  return { row: Math.min(...around.map((each) => each.row)), endRow };
}

/** `options` are those of the linter's rule. When in doubt, a directive is used. */
export function isUnusedFor(comment: GoNode, linter: string, options: unknown, go: Go): boolean {
  const { rule, needsTypes } = FULLY_MEASURED[linter]!;
  const rows = rowsInReach(comment, linter, go);
  // A finding about a whole file or package is reported at the package clause.
  if (!rows || go.all("package_clause").some((clause) => overlap(clause, rows))) return false;
  if (go.possibleFindings(rule, options).some((finding) => overlap(finding, rows))) return false;
  return !(needsTypes && hasUnknownTypes(rows, go));
}
