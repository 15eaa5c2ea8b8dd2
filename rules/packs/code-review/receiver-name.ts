import * as z from "zod";
import { receiverOf } from "@/rules/go/syntax";
import { numberIn, reviveOption } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const GENERIC = `should be a reflection of its identity; don't use generic names such as "this" or "self"`;
const BLANK = "should not be an underscore, omit the name if it is unused";

export default defineRule({
  id: "receiver-name",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "receiver-naming",
      message: "receiver name {problem}",
      settings: ["arguments"],
      follow: (settings) => ({ maxLength: Math.max(0, numberIn(reviveOption(settings, "maxLength")) ?? 0) }),
    },
    {
      linter: "staticcheck",
      check: "ST1006",
      message: "receiver name {problem}",
      // It does not see the methods of a type that has type parameters.
      when: ({ problem, type }) => (problem === GENERIC || problem === BLANK) && !type?.includes("["),
    },
  ],
  options: z.strictObject({
    maxLength: z.int().min(0).default(0).describe("The most letters that the name may have; 0 for any."),
  }),
  docs: {
    summary: "Name a receiver after its type, not `this`, `self` or `_`.",
    site: "A method whose receiver has a name.",
    why: "A receiver is one more parameter, and a letter or two of its type says which. One that is not used needs no name at all.",
    bad: "func (self *Cart) Empty() { self.items = nil }",
    good: "func (c *Cart) Empty() { c.items = nil }",
    source: codeReviewComments,
    notes: "The fix drops a `_`. Any other new name is the author's choice.",
  },
  visit: {
    method_declaration(method, go) {
      const receiver = receiverOf(method);
      const node = receiver?.name;
      if (!node) return;
      const name = node.text;
      const type = node.parent?.child("type")?.text;
      const { maxLength } = go.options;
      if (name === "_") {
        return go.expect(node, false, "leave the unused receiver without a name", {
          words: { problem: BLANK, type },
          fix: () => ({ edits: [{ from: node, text: "" }] }),
        });
      }
      const isGeneric = name === "this" || name === "self";
      if (!isGeneric && (maxLength === 0 || [...name].length <= maxLength)) return go.expect(node, true, "");
      const short = receiver.typeName.charAt(0).toLowerCase();
      go.expect(node, false, `name the receiver after ${receiver.typeName}, such as ${short}, not ${name}`, {
        words: { problem: isGeneric ? GENERIC : `${name} is longer than ${maxLength} characters`, type },
      });
    },
  },
});
