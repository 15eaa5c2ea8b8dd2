import { isZeroLiteral } from "@/rules/go/literals";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

export default defineRule({
  id: "zero-value",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "var-declaration",
      message: "should drop = {value} from declaration of var {name}; it is the zero value",
    },
  ],
  docs: {
    summary: "Do not give a typed variable the zero value that it has anyway.",
    site: 'A `var` of one name and a type, with no value or with `0`, `""` or `nil`.',
    why: "Every variable starts at zero. A value written out makes the reader look for what is special about it.",
    bad: "var retries int = 0",
    good: "var retries int",
    source: reviveRules,
    notes: "`var done bool = false` is left to `inferred-type`, as revive leaves it.",
  },
  visit: {
    var_spec(spec, go) {
      const [name, type, values] = spec.children;
      if (!name || type?.field !== "type" || name.text === "_") return;
      if (!values) return go.expect(name, true, "");
      const value = values.text;
      // An interface that holds 0 is not nil.
      if (!isZeroLiteral(values) || (value !== "nil" && underlying(go.typeOf(type)).kind !== "basic")) return;
      go.expect(name, false, `drop \`= ${value}\`: ${name.text} starts at its zero value`, {
        words: { name: name.text, value },
        fix: () => ({ edits: [{ from: type, to: values, text: type.text }] }),
      });
    },
  },
});
