import { loopAround, statementsWithin } from "@/rules/go/blocks";
import {
  channelMadeBy,
  channelUses,
  type ChannelUses,
  goroutineAround,
  selectCaseOf,
} from "@/rules/go/channels";
import { unsettledExits } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, statementsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

function feeds(sender: GoNode, channel: GoNode, go: GoView): boolean {
  return go
    .all(channel.type, sender)
    .some(
      (use) => use.text === channel.text && (use.field === "channel" || use.parent?.type === "argument_list"),
    );
}

/** Whether a case waits for something that the senders have no part in: a deadline or a cancellation. */
function givesUp(clause: GoNode, senders: GoNode[], go: GoView): boolean {
  const source = clause.child("communication")?.child("right")?.child("operand");
  if (!source) return false;
  const name = source.type === "identifier" ? go.declarationOf(source) : undefined;
  if (!name) {
    // Everyone may watch a deadline, but whoever sends on a field or closes it has a part in it.
    return source.type === "call_expression" || !senders.some((sender) => feeds(sender, source, go));
  }
  const owner = enclosingFunction(clause);
  const isBySender = (use: GoNode): boolean =>
    senders.some((sender) => sender.contains(use) || sender === goroutineAround(use, owner, go));
  return !go.usesOf(name).some(isBySender);
}

function receivingLoop(receive: GoNode): GoNode | undefined {
  return receive.parent?.type === "range_clause" ? receive.parent.parent : loopAround(receive);
}

/** Whether the function can return between starting a sender and receiving from it. */
function skipsReceive(start: GoNode, receives: GoNode[], senders: GoNode[], go: GoView): boolean {
  const selects = receives.map((use) => selectCaseOf(use)?.parent);
  const loops = go
    .all("for_statement", enclosingFunction(start))
    .filter((loop) => !loop.contains(start) && receives.some((use) => loop.contains(use)));
  const exits = unsettledExits(start, go, {
    settles(step) {
      if (receives.some((use) => step.contains(use))) return true;
      // A loop that receives is taken to run; it is judged by the returns inside it.
      if (loops.some((loop) => loop.children[0]?.contains(step))) return true;
      const clause = step.field === "communication" ? step.parent! : undefined;
      return !!clause && selects.includes(clause.parent) && !givesUp(clause, senders, go);
    },
  });
  return exits.length > 0;
}

/** Whether a loop that collects several results can return before it has them all. */
function stopsCollecting(receive: GoNode, senders: GoNode[], go: GoView): boolean {
  const loop = receivingLoop(receive)!;
  const counts = loop.children[0]?.field !== "body";
  return statementsWithin(loop.child("body")!).some((statement) => {
    if (statement.type !== "return_statement") return false;
    // In a bare `for`, some return is the regular end; only giving up is known to be early.
    const clause = statement.closest("communication_case");
    if (clause && loop.contains(clause) && givesUp(clause, senders, go)) return true;
    return counts && !statementsOf(loop.child("body")).includes(statement);
  });
}

function canStrand({ receives }: ChannelUses, blocking: GoNode[], owner: GoNode, go: GoView): boolean {
  const senders = [...new Set(blocking.map((send) => goroutineAround(send, owner, go)!))];
  if (senders.some((start) => skipsReceive(start, receives, senders, go))) return true;
  const [receive] = receives;
  if (!receive || receives.length > 1) return false;
  const isRepeated = (node: GoNode): boolean => loopAround(node)?.contains(receive) === false;
  if (!receivingLoop(receive)) return senders.length > 1 || senders.some(isRepeated);
  const sendsMany = senders.length > 1 || [...senders, ...blocking].some(isRepeated);
  return sendsMany && stopsCollecting(receive, senders, go);
}

export default defineRule({
  id: "goroutine-leak",
  severity: "design",
  peers: [],
  docs: {
    summary: "Make sure that a goroutine's send can finish even if the receiver leaves.",
    site: "A channel that a function makes and keeps to itself, and that its goroutines send on.",
    why: "A send on an unbuffered channel waits for a receiver. If the function has returned, the goroutine waits forever, and neither it nor the channel is ever freed.",
    bad: `import "time"

func lookup(name string) string {
	found := make(chan string)
	go func() { found <- resolve(name) }()
	select {
	case address := <-found:
		return address
	case <-time.After(time.Second):
		return ""
	}
}`,
    good: `import "time"

func lookup(name string) string {
	found := make(chan string, 1)
	go func() { found <- resolve(name) }()
	select {
	case address := <-found:
		return address
	case <-time.After(time.Second):
		return ""
	}
}`,
    source: bestPractices,
    notes:
      "A buffer of any size complies, as does a send in a `select` with another case. A channel that is returned, stored, passed on or read by another goroutine is not checked. A goroutine is started by `go`, or by the `Go` of a WaitGroup or an errgroup. A path that panics does not count as leaving. Tests are not checked, since their process soon ends.",
  },
  skips: (file) => file.isTest,
  visit: {
    channel_type(type, go) {
      const call = type.parent?.parent;
      const made = channelMadeBy(call, go);
      const owner = made && enclosingFunction(type);
      if (!owner) return;
      const declaration = call?.parent?.parent;
      const names = declaration?.child("left")?.children ?? declaration?.childrenIn("name");
      const name = names?.find((candidate) => valueGivenTo(candidate) === call);
      if (name?.type !== "identifier" || go.declarationOf(name) !== name) return;

      const uses = channelUses(name, go);
      const sends = uses.sends.filter((send) => goroutineAround(send, owner, go));
      if (sends.length === 0 || uses.escapes.length + uses.returns.length > 0) return;
      const blocking = sends.filter((send) => (selectCaseOf(send)?.parent?.children.length ?? 1) === 1);
      const isSafe = (made.size !== undefined && made.size.text !== "0") || blocking.length === 0;
      // Paths are followed within one function only.
      const steps = [...uses.receives, ...blocking.map((send) => goroutineAround(send, owner, go)!)];
      if (!isSafe && steps.some((step) => enclosingFunction(step) !== owner)) return;
      const advice = `give ${name.text} a buffer for every send, or send in a select with a quit case: the function can return without receiving`;
      go.expect(name, isSafe || !canStrand(uses, blocking, owner, go), advice);
    },
  },
});
