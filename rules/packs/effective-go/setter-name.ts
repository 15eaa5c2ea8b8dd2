import { receiverFieldIn, soleStatement } from "@/rules/go/accessors";
import { operatorOf } from "@/rules/go/expressions";
import { afterWord, capitalized } from "@/rules/go/names";
import { isExported, parametersIn } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

// The standard library gives these names their meaning, and its interfaces may demand them.
const ESTABLISHED = new Set(["Init", "Reset", "Seed", "Store", "WriteHeader"]);

// `DisableCache(true)` is already an order, and `SetDisableCache` would be two.
const SWITCH =
  /^(?:Enable|Disable|Allow|Disallow|Use|Skip|Ignore|Force|Include|Exclude|Show|Hide)(?!\p{Ll})/u;

export default defineRule({
  id: "setter-name",
  severity: "style",
  peers: [],
  docs: {
    summary: "Start a setter's name with `Set`.",
    site: "An exported method with no result that only stores its one argument in a field of its receiver, outside tests.",
    why: "`SetOwner` beside `Owner` tells a reader which one writes, and leaves the short name for the getter.",
    bad: `type Crate struct{ weight int }

func (c *Crate) ChangeWeight(w int) { c.weight = w }`,
    good: `type Crate struct{ weight int }

func (c *Crate) SetWeight(w int) { c.weight = w }`,
    source: effectiveGo,
    notes:
      "`Init`, `Reset`, `Seed`, `Store` and `WriteHeader` are not checked: the standard library has settled those names. Nor is a method such as `OnClose`, which registers a function, or a switch such as `DisableCache(bool)`. In tests, such methods mostly belong to fakes, whose names an interface dictates.",
  },
  skips: (file) => file.isTest,
  visit: {
    method_declaration(method, go) {
      const assignment = soleStatement(method, "assignment_statement");
      const name = method.child("name");
      if (!assignment || !name || method.child("result") || operatorOf(assignment) !== "=") return;
      if (!isExported(name.text) || ESTABLISHED.has(name.text)) return;
      const parameters = parametersIn(method.child("parameters"));
      const field = receiverFieldIn(assignment.child("left"), method);
      if (!field || parameters.length !== 1) return;
      if (parameters[0]?.name?.text !== assignment.child("right")?.text) return;
      const isSet = afterWord(name.text, "Set") !== undefined;
      if (!isSet && parameters[0]?.type.type === "function_type") return;
      if (parameters[0]?.type.text === "bool" && SWITCH.test(name.text)) return;
      go.expect(
        name,
        isSet,
        `${name.text} only sets a field: call it Set${capitalized(field.replace(/^_+/, ""))}`,
      );
    },
  },
});
