import { isTrailing } from "@/rules/go/comments";
import { argumentsOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

export default defineRule({
  id: "channel-size",
  severity: "design",
  peers: [],
  docs: {
    summary: "Give a channel a buffer of one or none, or say where its size comes from.",
    site: "A channel made with no size or with a number, outside tests.",
    why: "A bigger buffer only puts off the moment when a sender blocks, until the day of the highest load. Someone must have thought about what happens then.",
    bad: "var jobs = make(chan int, 64)",
    good: "var jobs = make(chan int, 1)",
    source: uberGuide,
    notes:
      "A comment on the line or directly above it counts as the reason. A size with a name, such as `len(jobs)`, explains itself and is not checked.",
  },
  skips: (file) => file.isTest,
  visit: {
    channel_type(type, go) {
      const call = type.parent?.parent;
      if (call?.type !== "call_expression" || !go.isBuiltin(call.children[0], "make")) return;
      const size = argumentsOf(call)[1];
      if (size && size.type !== "int_literal") return;
      const isExplained = go.comments.some(
        (comment) => comment.row === call.row || (comment.endRow === call.row - 1 && !isTrailing(comment)),
      );
      const complies = !size || /^[01]$/.test(size.text) || isExplained;
      go.expect(call, complies, `make the buffer 1 or none, or say in a comment why it is ${size?.text}`);
    },
  },
});
