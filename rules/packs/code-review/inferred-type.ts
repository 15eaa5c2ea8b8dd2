import { isLiteral, isZeroLiteral } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { isStandard } from "@/rules/go/standard-library";
import { isTopLevel, stringValue } from "@/rules/go/syntax";
import { identical } from "@/rules/go/types/relations";
import { defaultType, isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

/** A repeated type, or an import by which staticcheck takes a package for low-level code. */
type Data =
  { name: string; type: string; isLocal: boolean; isForRevive: boolean; isComputed: boolean } | "low-level";

const LACKS = "values whose types come from dependencies";
const OMIT = "omit type {type} from declaration; it will be inferred from the right-hand side";

/** Whether a value is a literal or names its own type, which is then the same on every platform. */
function spellsType(value: GoNode, type: GoNode): boolean {
  const inner = value.child("operator")?.type === "&" ? value.children[0]! : value;
  return isLiteral(value) || inner.child("type") !== undefined || isConversionTo(type, value);
}

function isConversionTo(type: GoNode, value: GoNode): boolean {
  return value.type === "call_expression" && value.children[0]?.text === type.text;
}

/** revive leaves a zero to its other message, and knows no imported name outside the standard library. */
function isForRevive(value: GoNode, type: GoNode, go: GoView): boolean {
  const operands = value.type === "composite_literal" ? [] : go.all("selector_expression", value);
  const paths = [...go.all("qualified_type", type), ...operands].flatMap(
    (name) => go.member(name)?.path ?? [],
  );
  return !isZeroLiteral(value) && paths.every((path) => isStandard(path));
}

export default defineRule<Data>({
  id: "inferred-type",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "var-declaration",
      message:
        "should omit type {type} from declaration of var {name}; it will be inferred from the right-hand side",
      lacks: LACKS,
    },
    {
      linter: "staticcheck",
      check: "ST1023",
      message: `should ${OMIT}`,
      when: ({ place }) => place === "function",
      lacks: LACKS,
    },
    {
      linter: "staticcheck",
      check: "QF1011",
      message: `could ${OMIT}`,
      when: ({ place }) => place !== "package",
      lacks: LACKS,
    },
  ],
  docs: {
    summary: "Leave out a variable's type when its value already has it.",
    site: "A `var` of one name with a value, and either no type or the one that the value has.",
    why: "The type is then written once, and one that remains tells the reader that it differs from the value's.",
    bad: 'var greeting string = "hello"',
    good: 'var greeting = "hello"',
    source: reviveRules,
    notes: "`var limit int64 = 8` is not checked: without its type it would be an `int`.",
  },
  visit: {
    import_spec(spec, go) {
      if (/^(?:syscall|unsafe)$/.test(stringValue(spec.child("path")) ?? "")) go.fact(spec, "low-level");
    },
    var_spec(spec, go) {
      const [name, ...others] = spec.childrenIn("name");
      const value = spec.child("value")?.children[0];
      const type = spec.child("type");
      if (!name || !value || others.length > 0 || name.text === "_") return;
      if (!type) return go.expect(name, true, "");
      const own = go.typeOf(value);
      if (!isConversionTo(type, value) && !identical(defaultType(own), go.typeOf(type))) return;
      const data = {
        name: name.text,
        type: type.text,
        isLocal: !isTopLevel(spec),
        isForRevive: isForRevive(value, type, go),
        isComputed: isUntyped(own) && !/_literal$|^(?:true|false)$/.test(value.type),
      };
      const edits = [{ from: name, to: type, text: name.text }];
      go.fact(type, data, () => (spellsType(value, type) ? { edits } : undefined));
    },
  },
  judgePackage({ facts }, judge) {
    const isLowLevel = facts.some(({ data }) => data === "low-level");
    for (const fact of facts) {
      if (fact.data === "low-level") continue;
      const { name, type, isLocal, isComputed } = fact.data;
      const local = isLowLevel || isComputed ? "function, where it may help" : "function";
      judge.expect(fact, false, `leave out the type ${type}: the value of ${name} already has it`, {
        words: { type, name: fact.data.isForRevive ? name : undefined, place: isLocal ? local : "package" },
      });
    }
  },
});
