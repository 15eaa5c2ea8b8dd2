import type { GoNode } from "@/rules/go/node";
import { isStandard } from "@/rules/go/standard-library";
import { baseType } from "@/rules/go/syntax";
import type { Member } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

type Data = { struct: string } | { unkeyed: string };

/** The fewest values for which a package's own struct needs keys. */
const FEWEST_OWN = 3;
/** Standard types that are no structs, and the structs whose fields will never change. */
const NEEDS_NO_KEYS =
  /^(?:image|unicode\.(?:Range\d+|SpecialCase)|testing\.Internal|sort\.|net\.(?:IP|IPMask|HardwareAddr|Buffers)$|.*\.(?:Raw\w*(?:Message|Content|Bytes)|ObjectIdentifier|\w*(?:Sequence|SET|List)|CharData|Comment|Directive|P\w+Key|Dist\w*|Stack)$)/;

const adviceFor = (type: string): string => `name the fields in this ${type} literal`;

/** The type of a literal, also where a list or a map around it lets it be left out. */
function typeOf(body: GoNode): GoNode | undefined {
  const holder = body.parent!;
  if (holder.type === "composite_literal") return holder.child("type");
  const entry = holder.parent?.type === "keyed_element" ? holder.parent : holder;
  const outer = entry.parent && typeOf(entry.parent);
  return outer?.child("element") ?? outer?.child(holder.field === "key" ? "key" : "value");
}

/** Another module's type may be a list, but hardly one whose address is taken. */
function isSurelyStruct({ path, name }: Member, body: GoNode): boolean {
  if (isStandard(path)) return !NEEDS_NO_KEYS.test(`${path}.${name}`);
  // Only a list lets its elements leave their type out.
  const isList = body.children.some(({ children }) => children[0]?.type === "literal_value");
  return !isList && body.parent?.parent?.child("operator")?.type === "&";
}

export default defineRule<Data>({
  id: "keyed-fields",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "composites",
      message: "{imported} struct literal uses unkeyed fields",
      lacks: "most types from outside the standard library, which may be lists as far as syntax can tell",
    },
  ],
  docs: {
    summary: "Name the fields in a struct literal.",
    site: "A literal of an imported struct, or one with three or more values of a struct that its package names.",
    why: "Values in a row mean nothing without the declaration at hand. They stop compiling when a field is added, and change meaning unnoticed when two are swapped.",
    bad: `type User struct {
	First, Last string
	Admin       bool
}

var root = User{"Ada", "King", true}`,
    good: `type User struct {
	First, Last string
	Admin       bool
}

var root = User{First: "Ada", Last: "King", Admin: true}`,
    source: uberGuide,
    notes:
      "The rows of a test's table are no sites, nor are points and colours of `image`. A type from outside the standard library is taken for a struct only in `&pkg.T{…}`.",
  },
  visit: {
    type_spec(spec, go) {
      if (spec.child("type")?.type === "struct_type") go.fact(spec, { struct: spec.child("name")!.text });
    },
    literal_value(body, go) {
      const [first] = body.children;
      const written = first && typeOf(body);
      const type = written && baseType(written);
      if (!first || (type?.type !== "qualified_type" && type?.type !== "type_identifier")) return;
      const member = go.member(type);
      const isRow = body.parent?.type !== "composite_literal";
      if (!member && (body.children.length < FEWEST_OWN || (go.isTest && isRow))) return;
      const at = isRow ? body : body.parent!;
      if (first.type === "keyed_element") {
        if (first.children[0]?.children[0]?.type === "identifier") go.expect(at, true, "");
      } else if (!member) go.fact(at, { unkeyed: type.text });
      else if (isSurelyStruct(member, body))
        go.expect(at, false, adviceFor(type.text), { words: { imported: `${member.path}.${member.name}` } });
    },
  },
  judgePackage({ facts }, judge) {
    const structs = new Set(facts.map(({ data }) => "struct" in data && data.struct));
    for (const fact of facts) {
      if ("unkeyed" in fact.data && structs.has(fact.data.unkeyed))
        judge.expect(fact, false, adviceFor(fact.data.unkeyed));
    }
  },
});
