import { capitalized } from "@/rules/go/names";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import { defineHouseRule } from "./house-rule";
import { hasInterfacePrefix } from "./model/method-comments";
import { prefixOf } from "./options";

export default defineHouseRule<{ name: string; owner: string }>({
  id: "interface-prefix",
  severity: "style",
  docs: {
    summary: "Start the methods of an exported interface with `<Prefix><Initials>`, like `FyEDraw`.",
    site: "An exported method that an exported interface declares, other than `String` and `Error`.",
    why: "One struct often implements many interfaces, and plain method names would collide.",
    bad: `type Element interface {
	Draw()
}`,
    good: `type Element interface {
	FyEDraw()
}`,
    notes:
      "The initials are the author's choice. Interfaces listed in the `unprefixed` option are exempt. In a folder with no prefix in the `prefixes` option, any two letters will do.",
  },
  visit: {
    method_elem(method, go) {
      const spec = method.parent?.parent;
      const owner = spec?.type === "type_spec" && isTopLevel(spec) ? spec.child("name")?.text : undefined;
      const name = method.child("name");
      if (!owner || !name || !isExported(owner) || go.options.unprefixed.includes(owner)) return;
      // The standard library fixes these two names.
      if (!isExported(name.text) || name.text === "String" || name.text === "Error") return;
      go.fact(name, { name: name.text, owner });
    },
  },
  judgeFile(file, judge) {
    const prefix = capitalized(prefixOf(file.path, judge.options) ?? "");
    for (const fact of file.facts) {
      const { name, owner } = fact.data;
      const advice = `start ${name} with ${prefix || "the folder's prefix"} and an initial of ${owner}`;
      judge.expect(fact, hasInterfacePrefix(name) && name.startsWith(prefix), advice);
    }
  },
});
