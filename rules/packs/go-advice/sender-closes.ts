import { channelUses, selectCaseOf } from "@/rules/go/channels";
import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

function comesFromElsewhere(name: GoNode, go: GoView): boolean {
  if (name.parent?.type === "parameter_declaration") return true;
  const value = initialValue(name);
  return value?.type === "call_expression" && !go.isBuiltin(value.child("function"), "make");
}

/** `select { case <-done: default: }` asks whether a channel is closed already, and waits for nothing. */
function isProbe(receive: GoNode): boolean {
  const clause = selectCaseOf(receive);
  if (!clause || clause.child("communication")?.child("left")?.children[0]?.text.match(/^[^_]/)) return false;
  return clause.parent!.children.some((other) => other.type === "default_case");
}

function isMereReceiver(close: GoNode, channel: GoNode, go: GoView): boolean {
  const name = channel.type === "identifier" ? go.declarationOf(channel) : undefined;
  if (!name || !comesFromElsewhere(name, go)) return false;
  const { sends, receives, escapes } = channelUses(name, go);
  if (sends.length + escapes.length > 0) return false;
  // An owner may close a channel and then drain it.
  const isDeferred = close.closest("defer_statement") !== undefined;
  return receives.some((receive) => !isProbe(receive) && (isDeferred || receive.start < close.start));
}

export default defineRule({
  id: "sender-closes",
  severity: "bug",
  peers: [],
  docs: {
    summary: "Leave closing a channel to the side that sends on it.",
    site: "A `close` call.",
    why: "A send on a closed channel panics, and a receiver cannot know that the sender has finished. A receiver that wants to stop should say so on another channel, or cancel a context.",
    bad: `func first() int {
	readings := watch()
	reading := <-readings
	close(readings)
	return reading
}`,
    good: `func first() int {
	stop := make(chan struct{})
	defer close(stop)
	return <-watch(stop)
}`,
    source: goAdvice,
    notes:
      "The rule reports a function that closes a parameter or a call's result from which it only receives. A channel in a field is taken to belong to the code that closes it.",
  },
  visit: {
    call_expression(call, go) {
      const callee = call.children[0];
      const [channel] =
        callee?.type === "identifier" && go.isBuiltin(callee, "close") ? argumentsOf(call) : [];
      if (!channel) return;
      const advice = `let the sender close ${channel.text}: this function only receives from it`;
      go.expect(call, !isMereReceiver(call, channel, go), advice);
    },
  },
});
