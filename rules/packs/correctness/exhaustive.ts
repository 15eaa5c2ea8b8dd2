import * as z from "zod";
import { groupsOf } from "@/lib/lists";
import { goRegExp, regExpMistake } from "@/lib/patterns";
import { conversionOf } from "@/rules/go/callees";
import type { GoNode } from "@/rules/go/node";
import { isExported, unparenthesized } from "@/rules/go/syntax";
import { shortTypeName } from "@/rules/go/types/format";
import { basicName, isInteger } from "@/rules/go/types/predicates";
import { type GoObject, type Named, type Type, underlying } from "@/rules/go/types/type";
import { flag, stringsIn, worded } from "@/rules/peers";
import { textWithout } from "@/rules/policy/settings-schema";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const pattern = (what: string): z.ZodOptional<z.ZodType<string>> =>
  textWithout(regExpMistake)
    .optional()
    .describe(`A Go regular expression for ${what}, as in \`example.com/shop.Name\`.`);

const options = z.strictObject({
  check: z
    .array(z.enum(["switch", "map"]))
    .default(["switch"])
    .describe("Where every member must be listed."),
  onlyMarked: z
    .array(z.enum(["switch", "map"]))
    .default([])
    .describe("Where only code under `//exhaustive:enforce` is checked."),
  defaultIsEnough: flag("A `default` case stands for the members that are left."),
  requireDefault: flag("A switch needs a `default` case too."),
  ignoreMembers: pattern("the members that may be left out"),
  ignoreTypes: pattern("the types that are no enums"),
  packageScopeOnly: flag("Leave out the types that a function declares."),
});
type Options = z.infer<typeof options>;
type Go = Visit<Options, never>;

const MOST_NAMED = 3;

function isEnum(type: Type, { options: { ignoreTypes, packageScopeOnly } }: Go): type is Named {
  if (type.kind !== "named" || !/int|float|string/.test(basicName(type))) return false;
  return !(packageScopeOnly && type.local) && !(ignoreTypes && goRegExp(ignoreTypes)(type.id));
}

/** As in the linter, only a name lists a member: a literal would not follow a change of its value. */
function isName(expression: GoNode, go: Go): boolean {
  const node = unparenthesized(expression);
  const conversion = conversionOf(node, go);
  if (conversion) return isName(conversion.value, go);
  return node.type === "identifier" || node.type === "selector_expression";
}

/** The members that are not listed, those of one value together. Undefined if there is no telling. */
function missingFrom(listed: readonly GoNode[], type: Named, go: Go): string[] | undefined {
  const members = go.constantsOf(type);
  const operands = listed.map((node) => go.evaluate(node));
  const isUnsure = operands.some(
    ({ type, isConstant, value }) => type.kind === "unknown" || (isConstant && value === undefined),
  );
  if (
    members.length === 0 ||
    isUnsure ||
    members.some(({ type, value }) => type.kind === "unknown" || value === undefined)
  )
    return undefined;
  const values = new Set(
    operands.filter((_, at) => isName(listed[at]!, go)).map(({ value }) => String(value)),
  );
  const { ignoreMembers } = go.options;
  const isOwn = ({ path }: GoObject): boolean =>
    path === go.importPath && type.packageName === go.packageName;
  const missing = members.filter(
    (member) =>
      !values.has(String(member.value)) &&
      (isExported(member.name) || isOwn(member) || type.local) &&
      !(ignoreMembers && goRegExp(ignoreMembers)(member.id)),
  );
  if (isInteger(type)) missing.sort((a, b) => Number(a.value) - Number(b.value));
  return groupsOf(missing, ({ value }) => value).map((same) =>
    same.map(({ name }) => `${type.packageName}.${name}`).join("|"),
  );
}

function adviceFor(missing: readonly string[]): string {
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  return `also list ${missing.slice(0, MOST_NAMED).join(", ")}${more}`;
}

function isChecked(kind: "switch" | "map", node: GoNode, go: Go): boolean {
  if (!go.options.check.includes(kind)) return false;
  if (!go.options.onlyMarked.includes(kind)) return true;
  return go.commentsAbove(node).some(({ text }) => /^\/\/exhaustive:enforce(?!\S)/.test(text));
}

export default defineRule<never, Options>({
  id: "exhaustive",
  severity: "design",
  peers: worded<Options>(
    {
      linter: "exhaustive",
      lacks: "the enums of dependencies, and a member whose type shows only through another constant",
      settings: [
        "check",
        "default-signifies-exhaustive",
        "default-case-required",
        "ignore-enum-members",
        "ignore-enum-types",
        "package-scope-only",
        "explicit-exhaustive-switch",
        "explicit-exhaustive-map",
      ],
      follow: (settings) => ({
        check: settings.check === undefined ? undefined : (stringsIn(settings.check) as Options["check"]),
        onlyMarked: (["switch", "map"] as const).filter(
          (kind) => settings[`explicit-exhaustive-${kind}`] === true,
        ),
        defaultIsEnough: settings["default-signifies-exhaustive"] === true,
        requireDefault: settings["default-case-required"] === true,
        ignoreMembers: stringsIn(settings["ignore-enum-members"]).join("|") || undefined,
        ignoreTypes: stringsIn(settings["ignore-enum-types"]).join("|") || undefined,
        packageScopeOnly: settings["package-scope-only"] === true,
      }),
    },
    "missing cases in switch of type {type}: {cases}",
    "missing default case in switch of type {withoutDefault}",
    "missing keys in map of key type {type}: {keys}",
  ),
  options,
  docs: {
    summary: "List every member of an enum in a switch on it.",
    site: "A switch on a number or a string whose type has constants, in the repository or the standard library.",
    why: "When a member is added, nothing else points to the switches that must handle it.",
    bad: "type State int\n\nconst (\n\tOpen State = iota\n\tClosed\n)\n\nfunc (s State) act() {\n\tswitch s {\n\tcase Open:\n\t}\n}",
    good: "type State int\n\nconst (\n\tOpen State = iota\n\tClosed\n)\n\nfunc (s State) act() {\n\tswitch s {\n\tcase Open, Closed:\n\t}\n}",
    source: commonLinters,
    notes:
      "Of members with one value, any will do, but a literal of that value will not. `//exhaustive:ignore` above a switch suppresses it. Unlike the linter, this also checks a value whose type is an alias of an enum.",
  },
  visit: {
    expression_switch_statement(statement, go) {
      const tag = statement.child("value");
      const type = tag && isChecked("switch", statement, go) && go.typeOf(tag);
      if (!type || !isEnum(type, go)) return;
      const missing = missingFrom(
        statement.children.flatMap(
          (each) => (each.type === "expression_case" && each.child("value")?.children) || [],
        ),
        type,
        go,
      );
      if (!missing) return;
      const hasDefault = statement.children.some((each) => each.type === "default_case");
      const name = shortTypeName(type);
      if (go.options.requireDefault && !hasDefault)
        return go.expect(statement, false, "add a default case", { words: { withoutDefault: name } });
      go.expect(
        statement,
        missing.length === 0 || (hasDefault && go.options.defaultIsEnough),
        adviceFor(missing),
        {
          words: { type: name, cases: missing.join(", ") },
        },
      );
    },
    composite_literal(literal, go) {
      if (!isChecked("map", literal, go)) return;
      const keys = literal
        .child("body")
        ?.children.flatMap((each) => (each.type === "keyed_element" && each.children[0]?.children) || []);
      const map = keys?.length ? underlying(go.typeOf(literal)) : undefined;
      if (map?.kind !== "map" || !isEnum(map.key, go)) return;
      const missing = missingFrom(keys!, map.key, go);
      if (!missing) return;
      go.expect(literal, missing.length === 0, adviceFor(missing), {
        words: { type: shortTypeName(map.key), keys: missing.join(", ") },
      });
    },
  },
});
