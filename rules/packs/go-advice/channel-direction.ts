import { channelMadeBy, channelUses, directionOf } from "@/rules/go/channels";
import { holderOf } from "@/rules/go/http";
import { initialValue, invocationOf } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import {
  isHandedOn,
  judgeSignatures,
  noteCallbacks,
  type SignatureFact,
  signatureName,
} from "@/rules/go/signatures";
import { enclosingFunction, FUNCTIONS, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

function advise(at: GoNode, advice: string, go: Visit<unknown, SignatureFact>): void {
  const owner = enclosingFunction(at)!;
  if (owner.type === "func_literal") go.expect(at, false, advice);
  else go.fact(at, { owner: signatureName(owner), advice });
}

/** Whether a function literal is only ever called, on the spot or by a local name. */
function isOnlyCalled(literal: GoNode, go: GoView): boolean {
  if (literal.parent?.parent?.type !== "short_var_declaration") return invocationOf(literal) !== undefined;
  const name = holderOf(literal);
  return name !== undefined && go.declarationOf(name) === name && !go.usesOf(name).some(isHandedOn);
}

function judgeParameter(name: GoNode, type: GoNode, go: Visit<unknown, SignatureFact>): void {
  if (directionOf(type) !== "both") return go.expect(name, true, "");
  const { sends, closes, receives, returns, escapes } = channelUses(name, go);
  const isFed = sends.length + closes.length > 0;
  if (escapes.length + returns.length > 0 || isFed === receives.length > 0) return;
  const narrowed = `${isFed ? "chan<-" : "<-chan"} ${type.child("value")?.text}`;
  advise(
    name,
    `declare ${name.text} as ${narrowed}: it is only ${isFed ? "sent on or closed" : "received from"}`,
    go,
  );
}

function isFedHere(value: GoNode | undefined, owner: GoNode, go: GoView): boolean {
  const name = value?.type === "identifier" ? go.declarationOf(value) : undefined;
  if (!name || !channelMadeBy(initialValue(name), go)) return false;
  const { sends, closes, receives } = channelUses(name, go);
  // One that is filled before it is returned, and left open, may be a pool that callers give back to.
  return (
    receives.length === 0 && (closes.length > 0 || sends.some((send) => enclosingFunction(send) !== owner))
  );
}

function judgeResult(owner: GoNode, type: GoNode, go: Visit<unknown, SignatureFact>): void {
  const results = parametersIn(owner.child("result"));
  const index = results.findIndex((result) => result.type === type);
  const values = go
    .all("return_statement", owner)
    .filter((statement) => enclosingFunction(statement) === owner)
    .map((statement) => statement.children[0]?.children[index])
    .filter((value) => value?.type !== "nil");
  if (values.length === 0 || !values.every((value) => isFedHere(value, owner, go))) return;
  const advice = `return <-chan ${type.child("value")?.text}: the function feeds the channel, so callers should only receive`;
  if (directionOf(type) === "both") advise(type, advice, go);
  else go.expect(type, true, advice);
}

export default defineRule<SignatureFact>({
  id: "channel-direction",
  severity: "design",
  peers: [],
  docs: {
    summary: "State a channel's direction in a signature that uses it one way.",
    site: "A channel parameter that is used one way, or a returned channel that the function itself makes and feeds.",
    why: "The arrow tells a caller who sends and who closes, and the compiler holds both sides to it. A wrong `close` or send is then a build error, not a panic.",
    bad: `func total(prices chan int) (sum int) {
	for price := range prices {
		sum += price
	}
	return sum
}`,
    good: `func total(prices <-chan int) (sum int) {
	for price := range prices {
		sum += price
	}
	return sum
}`,
    source: goAdvice,
    notes:
      "A parameter that is stored or passed on is not checked, nor is the signature of a function that is passed as a value, or of a method that an interface of the package asks for, nor a channel that is made straight into a named result.",
  },
  visit: {
    channel_type(type, go) {
      const declaration = type.parent?.type === "parameter_declaration" ? type.parent : undefined;
      const slot = declaration?.parent ?? type;
      const owner = slot.parent;
      if (owner?.type === "method_elem" && directionOf(type) === "both")
        return go.fact(owner, { fixed: signatureName(owner) });
      if (!owner || !FUNCTIONS.includes(owner.type) || !owner.child("body")) return;
      if (owner.type === "func_literal" && !isOnlyCalled(owner, go)) return;
      if (slot.field === "result") judgeResult(owner, type, go);
      else for (const name of declaration?.childrenIn("name") ?? []) judgeParameter(name, type, go);
    },
    source_file: noteCallbacks,
  },
  judgePackage: judgeSignatures,
});
