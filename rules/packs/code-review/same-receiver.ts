import * as z from "zod";
import { groupsOf } from "@/lib/lists";
import { canBuildTogether, fileConstraint } from "@/rules/go/build-constraints";
import { buildConstraints } from "@/rules/go/header";
import { isExported, receiverOf } from "@/rules/go/syntax";
import { flag } from "@/rules/peers";
import { defineRule, type Fact, type Judge } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

interface Method {
  type: string;
  method: string;
  /** "" if the receiver has no name. */
  name: string;
}

/** A method, or the `//go:build` line of its file. */
type Data = Method | { buildLine: string };

interface Options {
  byFile: boolean;
  byType: boolean;
}

const isGeneric = (name: string): boolean => name === "this" || name === "self";

/** A method set lists its exported methods first, each half by name. */
function firstInMethodSet(methods: readonly Fact<Method>[]): Fact<Method> {
  const rank = ({ data }: Fact<Method>): string => (isExported(data.method) ? "0" : "1") + data.method;
  return methods.reduce((first, next) => (rank(next) < rank(first) ? next : first));
}

function judgeType(methods: readonly Fact<Method>[], judge: Judge<Options, Data>): void {
  const named = methods.filter(({ data }) => data.name !== "");
  if (named.length < 2) return;
  const byName = groupsOf(named, ({ data }) => data.name).sort((a, b) => b.length - a.length);
  if (byName.length === 1) return named.forEach((fact) => judge.expect(fact, true, ""));
  const { byFile, byType } = judge.options;
  const usual = (byName.find(([{ data }]) => !isGeneric(data.name)) ?? byName[0]!)[0].data.name;
  const lead = byType ? firstInMethodSet(methods) : undefined;
  const counts = byName.map((alike) => `${alike.length}x "${alike[0].data.name}"`);
  const firstNames = new Map<unknown, string>();
  for (const fact of methods) {
    const { type, name } = fact.data;
    if (name && !isGeneric(name) && !firstNames.has(fact.file)) firstNames.set(fact.file, name);
    const first = name && !isGeneric(name) ? firstNames.get(fact.file) : name;
    const previous = first === name ? undefined : first;
    const seen = fact === lead ? counts.sort().join(", ") : undefined;
    if (!name && !seen) continue;
    const complies = byFile || byType ? !seen && !(byFile && previous) : name === usual;
    const advice = `give the methods of ${type} one receiver name, such as ${(byFile && previous) || usual}`;
    judge.expect(fact, complies, advice, { words: { name, type, previous, seen } });
  }
}

/** Splits a type's methods, so that no two of a group are in files that are never built together. */
function groupByBuild(
  methods: readonly Fact<Method>[],
  constraintOf: (fact: Fact<Method>) => string,
): Fact<Method>[][] {
  const builds: Fact<Method>[][][] = [];
  for (const alike of groupsOf(methods, constraintOf)) {
    const fits = (others: Fact<Method>[]): boolean =>
      canBuildTogether(constraintOf(alike[0]), constraintOf(others[0]!));
    const build = builds.find((groups) => groups.every(fits));
    if (build) build.push(alike);
    else builds.push([alike]);
  }
  return builds.map((groups) => methods.filter((method) => groups.some((group) => group.includes(method))));
}

export default defineRule<Data, Options>({
  id: "same-receiver",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "receiver-naming",
      message: "receiver name {name} should be consistent with previous receiver name {previous} for {type}",
      follow: () => ({ byFile: true }),
    },
    {
      linter: "staticcheck",
      check: "ST1016",
      message: "methods on the same type should have the same receiver name (seen {seen})",
      follow: () => ({ byType: true }),
    },
  ],
  options: z.strictObject({
    byFile: flag("Hold each method to the first one of its type in its file, not to the most common name."),
    byType: flag("Report a type with several names once, at its first method by name."),
  }),
  docs: {
    summary: "Give all the methods of a type the same receiver name.",
    site: "A method with a named receiver, of a type that has several. Those that differ from its most common name violate the rule.",
    why: "Code moves between a type's methods without renaming, and the reader learns the name once.",
    bad: `func (c *Cart) Empty()     { c.items = nil }
func (cart *Cart) Len() int { return len(cart.items) }`,
    good: `func (c *Cart) Empty()   { c.items = nil }
func (c *Cart) Len() int { return len(c.items) }`,
    source: codeReviewComments,
    notes:
      "revive looks at one file at a time, and staticcheck reports once for each type. The options do as they do. Files that are never built together are not compared.",
  },
  visit: {
    package_clause(clause, go) {
      const [buildLine] = buildConstraints(clause, go);
      if (buildLine) go.fact(clause, { buildLine });
    },
    method_declaration(method, go) {
      const receiver = receiverOf(method);
      if (!receiver) return;
      const name = receiver.name?.text.replace(/^_$/, "") ?? "";
      if (!name && !go.options.byType) return;
      go.fact(receiver.name ?? method, { type: receiver.typeName, method: method.child("name")!.text, name });
    },
  },
  judgePackage({ facts }, judge) {
    const buildLines = new Map(
      facts.flatMap(({ data, file }) => ("buildLine" in data ? [[file, data.buildLine]] : [])),
    );
    const constraintOf = ({ file }: Fact<Method>): string => fileConstraint(file.path, buildLines.get(file));
    const methods = facts.filter((fact): fact is Fact<Method> => "method" in fact.data);
    // External tests are another package, whose types may have the same names.
    for (const ofType of groupsOf(methods, ({ data, file }) => `${file.packageName}.${data.type}`))
      for (const group of groupByBuild(ofType, constraintOf)) judgeType(group, judge);
  },
});
