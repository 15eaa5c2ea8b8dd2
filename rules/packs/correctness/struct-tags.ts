import { isExported } from "@/rules/go/syntax";
import { tagOf } from "@/rules/go/types/relations";
import { type GoObject, underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const ENCODINGS = ["json", "xml"];
const PAIR =
  /^ *([^\0- :"\x7f]*)(:?)("(?:[^"\\\n]|\\(?:[abfnrtv\\"]|[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}))*")?/;
const DEEPEST = 5;

function hasStraySpace(key: string, value: string): boolean {
  if (key === "xml") return /^ | $| .* | ,|,.* /.test(value);
  return key === "json" ? /,.* /.test(value) : key === "asn1" && value.includes(" ");
}

/** The values that `reflect` finds in a tag, and its first fault in vet's words. */
function parseTag(tag: string): { values: Map<string, string>; fault: string | undefined } {
  const values = new Map<string, string>();
  let fault: string | undefined;
  for (let rest = tag; /[^ ]/.test(rest);) {
    if (rest !== tag && !rest.startsWith(" ")) fault ??= 'key:"value" pairs not separated by spaces';
    const [pair, key, colon, quoted] = PAIR.exec(rest)!;
    if (!key || !colon || !quoted) {
      const part = !key ? "key" : !colon || (!quoted && pair === rest) ? "pair" : "value";
      return { values, fault: fault ?? `bad syntax for struct tag ${part}` };
    }
    const value = quoted.slice(1, -1);
    if (!values.has(key)) values.set(key, value);
    if (hasStraySpace(key, value)) fault ??= "suspicious space in struct tag value";
    rest = rest.slice(pair.length);
  }
  return { values, fault };
}

/** A name that a field has in an encoding. Of two that differ only in depth, the outer one rightly wins. */
interface EncodedName {
  field: string;
  key: string;
  name: string;
  depth: number;
}

function encodedNames(field: GoObject, key: string, depth = 0): EncodedName[] {
  const value = parseTag(tagOf(field) ?? "").values.get(key) ?? "";
  const [name, ...flags] = value.split(",");
  if (value === "-" || (key === "xml" && field.name === "XMLName")) return [];
  if (name)
    return [
      {
        field: field.name,
        key: key === "xml" && flags.includes("attr") ? "xml attribute" : key,
        name,
        depth,
      },
    ];
  const struct = field.isEmbedded && depth < DEEPEST ? underlying(field.type) : undefined;
  if (struct?.kind !== "struct") return [];
  return struct.fields
    .all()
    .flatMap((inner) => (isExported(inner.name) ? encodedNames(inner, key, depth + 1) : []));
}

/** Adds a field's names to those that are taken, and gives the first that was taken already. */
function claimNames(field: GoObject, taken: Set<string>): EncodedName | undefined {
  const names = ENCODINGS.flatMap((key) => encodedNames(field, key));
  return names.filter(({ key, name, depth }) => taken.size === taken.add(`${key} ${depth} ${name}`).size)[0];
}

function problemOf(field: GoObject, taken: Set<string>): { advice: string; vet: string } | undefined {
  const tag = tagOf(field) ?? "";
  const { values, fault } = parseTag(tag);
  const clash = claimNames(field, taken);
  if (fault)
    return {
      advice: 'write the tag as key:"value" pairs, with spaces only between them',
      vet: `struct field tag \`${tag}\` not compatible with reflect.StructTag.Get: ${fault}`,
    };
  if (clash)
    return {
      advice: `another field has the ${clash.key} name "${clash.name}" too`,
      vet: `struct field ${clash.field} repeats ${clash.key} tag "${clash.name}" also at`,
    };
  const key = ENCODINGS.find((each) => (values.get(each) || "-") !== "-");
  if (!key || field.isEmbedded || isExported(field.name)) return undefined;
  return {
    advice: `export ${field.name}, or remove its ${key} tag`,
    vet: `struct field ${field.name} has ${key} tag but is not exported`,
  };
}

function uselessJsonTag(field: GoObject): string | undefined {
  const value = parseTag(tagOf(field) ?? "").values.get("json") || "-";
  return value === "-" || field.isEmbedded || isExported(field.name) ? undefined : value;
}

export default defineRule({
  id: "struct-tags",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "structtag",
      message: "{vet}",
      lacks: "names that clash with those of a struct embedded from a dependency",
    },
    {
      linter: "staticcheck",
      check: "SA5008",
      message: 'unexported struct field cannot have non-ignored `json:"{json}"` tag',
      narrow: true,
    },
  ],
  docs: {
    summary: "Write struct tags that the encoders can read.",
    site: "A field with a tag.",
    why: "A malformed tag, a tag on an unexported field and a name that two fields share are all ignored without a word, so the field is missing or misnamed in the output.",
    bad: `type User struct {
	Name string \`json:name\`
}`,
    good: `type User struct {
	Name string \`json:"name"\`
}`,
    source: commonLinters,
  },
  visit: {
    struct_type(node, go) {
      const declarations = node.children[0]?.children ?? [];
      const mayHaveNames = declarations.some((each) => each.child("tag") || !each.child("name"));
      const struct = mayHaveNames ? go.typeOf(node) : undefined;
      if (struct?.kind !== "struct") return;
      const places = declarations.flatMap((each) => (each.child("name") ? each.childrenIn("name") : [each]));
      const taken = new Set<string>();
      struct.fields.all().forEach((field, index) => {
        const problem = problemOf(field, taken);
        const at = places[index] ?? node;
        if (problem)
          go.expect(at, false, problem.advice, { words: { vet: problem.vet, json: uselessJsonTag(field) } });
        else if (tagOf(field)) go.expect(at, true, "");
      });
    },
  },
});
