import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { reviveOption, stringsIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const TESTING = ["*testing.T", "*testing.B", "*testing.F", "testing.TB"];

function check(func: GoNode, go: Visit<{ allowBefore: string[] }, never>): void {
  if (!go.mayUse("context")) return;
  const parameters = func.child("parameters")?.children ?? [];
  const isContext = (parameter: GoNode): boolean =>
    parameter.type === "parameter_declaration" && go.isMember(parameter.child("type"), "context", "Context");
  const contexts = parameters.filter(isContext);
  if (contexts.length === 0 || parameters.length < 2) return;
  const late = contexts.find((context) => {
    const before = parameters[parameters.indexOf(context) - 1];
    return before && !isContext(before) && !go.options.allowBefore.includes(before.child("type")?.text ?? "");
  });
  go.expect(late ?? contexts[0]!, !late, "make the context the first parameter");
}

export default defineRule({
  id: "context-first",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "context-as-argument",
      message: "context.Context should be the first parameter of a function",
      settings: ["arguments"],
      follow: (settings) => ({
        allowBefore: stringsIn(reviveOption(settings, "allowTypesBefore")).flatMap((types) =>
          types.split(","),
        ),
      }),
    },
  ],
  options: z.strictObject({
    allowBefore: z.array(z.string()).default(TESTING).describe("The types that may come before the context."),
  }),
  docs: {
    summary: "Take a `context.Context` as the first parameter.",
    site: "A declared function or method with a context among several parameters.",
    why: "With the context in one place, a reader sees at a glance that a call can be cancelled, and that the caller's context is passed on.",
    bad: `import "context"

func load(id int, ctx context.Context) {}`,
    good: `import "context"

func load(ctx context.Context, id int) {}`,
    source: codeReviewComments,
    notes: "A test helper may take its `*testing.T` first. revive allows that only when told to.",
  },
  visit: { function_declaration: check, method_declaration: check },
});
