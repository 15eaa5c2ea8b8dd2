import { receiverFieldIn, soleStatement } from "@/rules/go/accessors";
import { afterWord } from "@/rules/go/names";
import type { GoNode } from "@/rules/go/node";
import { baseType, isExported, isTopLevel, receiverOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** The exported names that a declaration gives a type, or a getter that wants the name `short`. */
type Member = { type: string; has: string[]; embeds?: string[] } | { type: string; short: string };

function embeddedName(field: GoNode): string[] {
  const type = field.child("name") ? undefined : field.child("type");
  const base = type && baseType(type);
  return base ? [(base.child("name") ?? base).text] : [];
}

/** Whether a type, or one that it embeds, has a field or method of this name. */
function isTaken(name: string, type: string, members: readonly Member[]): boolean {
  const types = new Set([type]);
  for (const current of types) {
    for (const member of members) {
      if (member.type !== current || !("has" in member)) continue;
      if (member.has.includes(name) || member.embeds?.includes(name)) return true;
      for (const embedded of member.embeds ?? []) types.add(embedded);
    }
  }
  return false;
}

export default defineRule<Member>({
  id: "getter-name",
  severity: "style",
  peers: [],
  docs: {
    summary: "Name a getter for its value, without `Get`.",
    site: "A method with no parameters that only returns a field of its receiver.",
    why: "The capital letter already tells the method `Owner` from the field `owner`, so `Get` adds nothing.",
    bad: `type Crate struct{ weight int }

func (c *Crate) GetWeight() int { return c.weight }`,
    good: `type Crate struct{ weight int }

func (c *Crate) Weight() int { return c.weight }`,
    source: effectiveGo,
    notes:
      "A plain `Get` complies. So does `GetLabel` where a field or method of the type is already called `Label`. Suppress the rule where another package's interface dictates the name.",
  },
  visit: {
    type_spec(spec, go) {
      const struct = spec.child("type");
      const name = spec.child("name");
      if (struct?.type !== "struct_type" || !name || !isTopLevel(spec)) return;
      const fields = struct.children[0]?.children ?? [];
      const has = fields
        .flatMap((field) => field.childrenIn("name").map(({ text }) => text))
        .filter(isExported);
      const embeds = fields.flatMap(embeddedName);
      if (has.length + embeds.length > 0) go.fact(name, { type: name.text, has, embeds });
    },
    method_declaration(method, go) {
      const name = method.child("name");
      const type = receiverOf(method)?.typeName;
      if (!name || !type) return;
      const returned = soleStatement(method, "return_statement")?.children[0];
      const field = method.child("parameters")?.children.length === 0 && receiverFieldIn(returned, method);
      const short = afterWord(name.text, "Get")?.replace(/^_+/, "");
      if (field && short && isExported(short) && short !== field) return go.fact(name, { type, short });
      if (field) go.expect(name, true, "");
      if (isExported(name.text)) go.fact(name, { type, has: [name.text] });
    },
  },
  judgePackage(pkg, judge) {
    const members = pkg.facts.map((fact) => fact.data);
    for (const fact of pkg.facts) {
      if (!("short" in fact.data)) continue;
      const { type, short } = fact.data;
      judge.expect(fact, isTaken(short, type, members), `drop Get: call the getter ${short}`);
    }
  },
});
