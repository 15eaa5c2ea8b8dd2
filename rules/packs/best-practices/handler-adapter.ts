import { endsInReturn } from "@/rules/go/blocks";
import { errorCheckIn } from "@/rules/go/errors";
import type { GoNode } from "@/rules/go/node";
import { baseType, enclosingFunction, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

/** A block without its comments and layout, and whatever its error is called. */
function wordingOf(block: GoNode, go: GoView): string {
  const error = block.parent?.child("condition")?.children.find(({ type }) => type === "identifier")?.text;
  const comments = go.comments.filter((comment) => block.contains(comment));
  const code = comments.reduce((text, comment) => text.replace(comment.text, ""), block.text);
  return code.replace(/[\p{L}\p{N}_]+|\s+/gu, (word) => (word === error ? "err" : word.trim()));
}

function visitor(handler: GoNode, go: Visit<unknown, never>): void {
  if (!go.mayUse("net/http") || !handler.child("body")) return;
  const parameters = parametersIn(handler.child("parameters"));
  const [writer, request] = ["ResponseWriter", "Request"].map((name) =>
    parameters.find(({ type }) => go.isMember(baseType(type), "net/http", name)),
  );
  if (!writer || !request) return;
  const responds = (block: GoNode): boolean =>
    !!writer.name && go.usesOf(writer.name).some((use) => block.contains(use));

  // A handler with a result already leaves the reporting to its caller.
  const checks = handler.child("result") ? [] : go.all("if_statement", handler);
  const reports = checks
    .filter((check) => enclosingFunction(check) === handler)
    .map((check) => check.child("consequence")!)
    .filter((block) => endsInReturn(block) && responds(block) && errorCheckIn(block.parent!, go) === "!=")
    .map((block) => wordingOf(block, go));
  const name = handler.child("name");
  const advice = `${name?.text ?? "this handler"} repeats its error response: return the error, and report it once in an adapter`;
  go.expect(name ?? handler, new Set(reports).size === reports.length, advice);
}

export default defineRule({
  id: "handler-adapter",
  severity: "design",
  peers: [],
  docs: {
    summary: "Report a handler's errors in one adapter, not in a copied block after every call.",
    site: "A function that takes an `http.ResponseWriter` and an `*http.Request`.",
    why: "With the response written in one place, every failure is logged and answered alike, and no branch can forget its `return` and carry on after an error page.",
    bad: `import "net/http"

func order(w http.ResponseWriter, r *http.Request) {
	if err := reserve(r); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	if err := charge(r); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
}`,
    good: `import "net/http"

func order(w http.ResponseWriter, r *http.Request) error {
	if err := reserve(r); err != nil {
		return err
	}
	return charge(r)
}

func reporting(handle func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := handle(w, r); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}
}`,
    source: bestPractices,
    notes:
      "Two blocks that answer the client are enough, but they must be the same apart from comments and the error's name: another status or message is another answer.",
  },
  visit: { function_declaration: visitor, method_declaration: visitor, func_literal: visitor },
});
