import { isHiddenAt } from "@/rules/go/edits";
import { defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";

export default defineRule({
  id: "use-any",
  severity: "style",
  go: "1.18",
  fixable: true,
  peers: [
    { linter: "modernize", check: "any", message: "interface{} can be replaced by any" },
    { linter: "revive", check: "use-any", message: "since Go 1.18 'interface{}' can be replaced by 'any'" },
  ],
  docs: {
    summary: "Write the empty interface as `any`.",
    site: "The empty interface, in either spelling.",
    why: "The two are one type. The short name says what is meant, and keeps braces out of signatures and literals that have enough of their own.",
    bad: "func decode(data []byte) (map[string]interface{}, error)",
    good: "func decode(data []byte) (map[string]any, error)",
    source: modernizers,
    notes: "`any` is an alias, so the fix leaves every signature the type that it was.",
  },
  visit: {
    interface_type(type, go) {
      if (type.children.length > 0 || isHiddenAt(type, "any", go)) return;
      go.expect(type, false, "write any for interface{}", {
        fix: () => ({ edits: [{ from: type, text: "any" }] }),
      });
    },
    type_identifier(name, go) {
      if (go.isBuiltin(name, "any") && name.field !== "name" && name.parent?.type !== "qualified_type")
        go.expect(name, true, "");
    },
  },
});
