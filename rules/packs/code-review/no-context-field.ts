import { defineRule, using } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

export default defineRule({
  id: "no-context-field",
  severity: "design",
  peers: [{ linter: "containedctx", message: "found a struct that contains a context.Context field" }],
  docs: {
    summary: "Pass a context to each method that needs one; do not keep it in a struct.",
    site: "A `context.Context` that is a struct's field, or a parameter of a method.",
    why: "A stored context ties every call to one deadline, and the caller can neither cancel a single call nor tell how long the context lives.",
    bad: `import "context"

type Mailer struct {
	ctx context.Context
}`,
    good: `import "context"

type Mailer struct{}

func (m *Mailer) Send(ctx context.Context) {}`,
    source: codeReviewComments,
    notes:
      "A type that is itself a context, or that stands for one request, has reason to hold one: suppress it there.",
  },
  visit: {
    qualified_type: using(["context"], (type, go) => {
      if (!go.isMember(type, "context", "Context")) return;
      const holder = type.parent!;
      if (holder.type === "field_declaration") {
        go.expect(holder, false, "pass the context to the methods that need it, instead of storing it");
      } else if (
        holder.parent?.field === "parameters" &&
        holder.parent.parent?.type === "method_declaration"
      ) {
        go.expect(holder, true, "");
      }
    }),
  },
});
