import { formatType, shortTypeName } from "@/rules/go/types/format";
import { withoutPointer } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

/** The fewest values for which a package's own struct needs keys. */
const FEWEST_OWN = 3;
/** The standard structs whose fields will never change. */
const NEEDS_NO_KEYS = /^(?:image(?:\/color)?\.|unicode\.Range\d|testing\.Internal)/;

export default defineRule({
  id: "keyed-fields",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "composites",
      message: "{imported} struct literal uses unkeyed fields",
      lacks: "the structs of dependencies",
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
    notes: "The rows of a test's table are not checked, nor are points and colours of `image`.",
  },
  visit: {
    literal_value(body, go) {
      const [first] = body.children;
      const type = first && withoutPointer(go.typeOf(body));
      if (type?.kind !== "named" || type.underlying.kind !== "struct") return;
      const isImported = type.id.replace(/(?:_test)?\.[^.]*$/, "") !== go.importPath && !type.local;
      const isRow = body.parent?.type !== "composite_literal";
      if (!isImported && (body.children.length < FEWEST_OWN || (go.isTest && isRow))) return;
      const isKeyed = first!.type === "keyed_element";
      if (!isKeyed && NEEDS_NO_KEYS.test(type.id)) return;
      const name = isImported ? shortTypeName(type) : type.name;
      go.expect(isRow ? body : body.parent!, isKeyed, `name the fields in this ${name} literal`, {
        words: { imported: isImported ? formatType(go.typeOf(body)) : undefined },
      });
    },
  },
});
