import { capitalized } from "@/rules/go/names";
import { defineHouseRule } from "./house-rule";
import { visitDeclarations, type Declaration } from "./model/declarations";
import { StructModel } from "./model/struct-model";
import { prefixOf } from "./options";

/** The struct's name as it stands within a field's: without the prefix of a file-private type. */
function ownName(struct: string, prefix = "[a-z]{2}"): string {
  return capitalized(struct.replace(new RegExp(`^${prefix}(?=[A-Z])`), ""));
}

/** `<Field>`, for a name of the long form. */
function afterStruct(field: string, struct: string): string | undefined {
  const spellings = [capitalized(struct), ownName(struct), ownName(struct).replace(/^UI/, "")];
  const tail = /^_[a-z]{2}(\p{Lu}.*)/u.exec(field)?.[1] ?? "";
  const spelling = spellings.find((name) => tail.startsWith(name) && tail.length > name.length);
  return spelling === undefined ? undefined : tail.slice(spelling.length);
}

export default defineHouseRule<Declaration>({
  id: "private-field-name",
  severity: "style",
  docs: {
    summary:
      "Name a private field `_<prefix><Struct><Field>` in an embeddable struct, and `_<field>` in an unembeddable one.",
    site: "A struct field whose name starts with an underscore. Mathematical structs are exempt.",
    why: "An embedded struct's fields show through in the outer one, where short names would collide. An unembeddable struct has no such risk, and can be brief.",
    bad: `type Counter struct{ _total int }

func NewCounter() Counter { return Counter{} }`,
    good: `type Counter struct{ _fyCounterTotal int }

func NewCounter() Counter { return Counter{} }`,
    notes:
      "A struct is unembeddable if it has a `New…Ptr` initializer, is another's `Details`, or is only ever handed out behind an interface. The struct's name may drop its leading `UI` or prefix. In a folder with no prefix in the `prefixes` option, any two letters will do.",
  },
  visit: visitDeclarations,
  judgePackage(pkg, judge) {
    const model = new StructModel([pkg], judge.options);
    for (const struct of model.types.filter((type) => model.isClass(type))) {
      const prefix = prefixOf(struct.fact.file.path, judge.options);
      const isEmbeddable = model.isEmbeddable(struct);
      for (const fact of struct.fields) {
        const { name, isEmbedded } = fact.data;
        if (isEmbedded || !/^_./.test(name)) continue;
        const rest = afterStruct(name, struct.name);
        if (isEmbeddable) {
          const wanted = `_${prefix ?? "<prefix>"}${ownName(struct.name, prefix)}${rest ?? capitalized(name.replace(/^_([a-z]{2}_[A-Za-z\d]+_)?/, ""))}`;
          const complies = rest !== undefined && name.startsWith(`_${prefix ?? ""}`);
          judge.expect(fact, complies, `${struct.name} is embeddable, so name ${name} ${wanted}`);
        } else {
          const wanted = `_${rest?.replace(/^./, (first) => first.toLowerCase()) ?? ""}`;
          judge.expect(
            fact,
            rest === undefined,
            `${struct.name} is unembeddable, so name ${name} just ${wanted}`,
          );
        }
      }
    }
  },
});
