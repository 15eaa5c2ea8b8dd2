import { receiverOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";
import { expectUsed, followAllowRegex, unusedOptions } from "./unused-names";

export default defineRule({
  id: "unused-receiver",
  severity: "style",
  optIn: true,
  peers: [
    {
      linter: "revive",
      check: "unused-receiver",
      message:
        "method receiver '{name}' is not referenced in method's body, consider removing or renaming it {rename}",
      settings: ["arguments"],
      follow: followAllowRegex,
    },
  ],
  options: unusedOptions,
  docs: {
    summary: "Leave a receiver that is not used without a name.",
    site: "A method that has a body and a named receiver.",
    why: "The signature then shows that the method does not depend on its value.",
    bad: 'func (c *Cart) Kind() string { return "cart" }',
    good: "func (c *Cart) Kind() string { return c.kind }",
    source: reviveRules,
    notes: "Most Go code names every receiver of a type alike, used or not, so the rule is opt-in.",
  },
  visit: {
    method_declaration(method, go) {
      if (method.child("body")) expectUsed(receiverOf(method)?.name, "leave the receiver without a name", go);
    },
  },
});
