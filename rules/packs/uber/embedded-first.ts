import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

const isEmbedded = (field: GoNode): boolean => field.child("name") === undefined;

export default defineRule({
  id: "embedded-first",
  severity: "style",
  peers: [
    {
      linter: "embeddedstructfieldcheck",
      message: "{problem}",
      settings: ["empty-line"],
      follow: (settings) => ({ blankLine: settings["empty-line"] !== false }),
    },
  ],
  options: z.strictObject({
    blankLine: z.boolean().default(true).describe("A blank line must follow the embedded fields."),
  }),
  docs: {
    summary: "Put a struct's embedded fields first, with a blank line after them.",
    site: "A struct with both embedded and named fields.",
    why: "An embedded field adds its methods to the type. Among the other fields, it is easily taken for one of them.",
    bad: `type Client struct {
	retries int
	Transport
}`,
    good: `type Client struct {
	Transport

	retries int
}`,
    source: uberGuide,
  },
  visit: {
    field_declaration_list({ children: fields }, go) {
      const last = fields.findLast(isEmbedded);
      const named = last && fields.find((field) => !isEmbedded(field));
      if (!last || !named) return;
      const late = fields.find((field) => isEmbedded(field) && field.start > named.start);
      if (late) {
        return go.expect(late, false, "move the embedded field above the named ones", {
          words: { problem: "embedded fields should be listed before regular fields" },
        });
      }
      const isParted = (go.commentsAbove(named)[0] ?? named).row > last.endRow + 1;
      go.expect(last, isParted || !go.options.blankLine, "put a blank line after the embedded fields", {
        words: { problem: "there must be an empty line separating embedded fields from regular fields" },
      });
    },
  },
});
