import { isExportedFunction } from "@/rules/go/api";
import { loopAround } from "@/rules/go/blocks";
import { channelUses, directionOf, goroutineAround, selectCaseOf } from "@/rules/go/channels";
import type { GoNode } from "@/rules/go/node";
import { unsettledExits } from "@/rules/go/control-flow";
import { type Parameter, enclosingFunction, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { type Visit, defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

function isFollowedByAnother(send: GoNode, sends: GoNode[], go: GoView): boolean {
  let isFollowed = false;
  unsettledExits(selectCaseOf(send) ?? send.parent!, go, {
    settles: (step) => (isFollowed ||= sends.some((other) => step.contains(other))),
  });
  return isFollowed;
}

function carriesOneResult({ name, type }: Parameter, start: GoNode, go: GoView): boolean {
  // An empty struct is a signal, not a result.
  if (!name || !directionOf(type) || /^struct\s*\{\s*\}$/.test(type.child("value")?.text ?? "")) return false;
  const { sends, receives, escapes } = channelUses(name, go);
  if (receives.length + escapes.length > 0 || !sends.some((send) => start.contains(send))) return false;
  return sends.every((send) => {
    // A callback inside the goroutine may run any number of times.
    const isDirect = !start.contains(send) || enclosingFunction(send)?.closest("func_literal") === undefined;
    return isDirect && !isFollowedByAnother(send, sends, go);
  });
}

function visitor(declaration: GoNode, go: Visit<unknown, never>): void {
  const starts = go.all("go_statement", declaration);
  const [start] = starts;
  if (!start || !isExportedFunction(declaration)) return;
  const isOnlyJob = starts.length === 1 && !loopAround(start) && !goroutineAround(start, declaration, go);
  const parameters =
    isOnlyJob && !declaration.child("result") ? parametersIn(declaration.child("parameters")) : [];
  const channel = parameters.find((parameter) => carriesOneResult(parameter, start, go));
  const name = declaration.child("name")!;
  const advice = `return the result of ${name.text} instead of sending it on ${channel?.name?.text}, and let callers start the goroutine`;
  go.expect(name, !channel, advice);
}

export default defineRule({
  id: "synchronous-api",
  severity: "design",
  peers: [],
  docs: {
    summary: "Return a result, and let the caller decide whether to run the call concurrently.",
    site: "An exported function or method that starts a goroutine, outside tests.",
    why: "Running a plain function concurrently takes one `go` statement. Waiting for one that insists on a goroutine takes a channel and a receive at every call.",
    bad: `func Resize(path string, result chan<- error) {
	go func() { result <- shrink(path) }()
}`,
    good: `func Resize(path string) error { return shrink(path) }

func ResizeAll(paths []string, results chan<- error) {
	for _, path := range paths {
		go func() { results <- Resize(path) }()
	}
}`,
    source: bestPractices,
    notes:
      "Only a function with no result of its own, whose one goroutine sends one value on the caller's channel, violates the rule. A stream of values and a `chan struct{}` signal comply. The rule does not follow the channel into another function.",
  },
  skips: (file) => file.isTest,
  visit: { function_declaration: visitor, method_declaration: visitor },
});
