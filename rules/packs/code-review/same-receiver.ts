import * as z from "zod";
import { groupsOf } from "@/lib/lists";
import { isExported, receiverOf } from "@/rules/go/syntax";
import { flag } from "@/rules/peers";
import { type Fact, type Judge, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

interface Method {
  type: string;
  method: string;
  /** "" if the receiver has no name. */
  name: string;
}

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

function judgeType(methods: readonly Fact<Method>[], judge: Judge<Options, Method>): void {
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

export default defineRule<Method, Options>({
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
    byFile: flag("Hold each method to the first one of its type in its file, not to the commonest name."),
    byType: flag("Report a type with several names once, at its first method by name."),
  }),
  docs: {
    summary: "Give all the methods of a type the same receiver name.",
    site: "A method with a named receiver, of a type that has several. Those that depart from its commonest name break the rule.",
    why: "Code moves between a type's methods without renaming, and the reader learns the name once.",
    bad: `func (c *Cart) Empty()     { c.items = nil }
func (cart *Cart) Len() int { return len(cart.items) }`,
    good: `func (c *Cart) Empty()   { c.items = nil }
func (c *Cart) Len() int { return len(c.items) }`,
    source: codeReviewComments,
    notes:
      "revive looks at one file at a time, and staticcheck reports once for each type. The options do as they do.",
  },
  visit: {
    method_declaration(method, go) {
      const receiver = receiverOf(method);
      if (!receiver) return;
      const name = receiver.name?.text.replace(/^_$/, "") ?? "";
      if (!name && !go.options.byType) return;
      go.fact(receiver.name ?? method, { type: receiver.typeName, method: method.child("name")!.text, name });
    },
  },
  judgePackage({ facts }, judge) {
    // External tests are another package, whose types may have the same names.
    for (const methods of groupsOf(facts, ({ data, file }) => `${file.packageName}.${data.type}`))
      judgeType(methods, judge);
  },
});
