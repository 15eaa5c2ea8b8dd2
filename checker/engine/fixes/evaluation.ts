/** A fix runs the calls that it keeps in the same order and as often, and reads each variable in the same state. */
import { changesOf } from "@/rules/go/changes";
import { targetOf } from "@/rules/go/control-flow";
import { endingOf } from "@/rules/go/endings";
import { spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { isStandard } from "@/rules/go/standard-library";
import { enclosingFunction, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { ASSIGNING, isAssigned, targetsOf } from "@/rules/go/writes";
import { type Change, contains, overlapping, type Side } from "./rewrite";

const PURE_BUILTINS = /^(?:len|cap|min|max|string|byte|rune|bool|any|u?int(?:\d+|ptr)?|float\d+)$/;
const PURE_PACKAGES = ["strings", "bytes", "strconv", "math", "unicode", "unicode/utf8", "path"];
const JUMPS = /^(?:return|break|continue|defer)_statement$/;

/** When some code runs, compared with the start of the fix's span. */
interface Timing {
  loops: number;
  /** How many function literals, `go` and `defer` statements put it off. */
  delays: number;
  isConditional: boolean;
}

interface Step {
  kind: "effect" | "store" | "read" | "jump";
  node: GoNode;
  /** The same before and after the fix. */
  key: string;
  timing: Timing;
  /** The latest effect or store that may have run before it. */
  previous: Step | undefined;
}

function hasEffect(node: GoNode, go: GoView): boolean {
  if (node.type === "unary_expression") return node.token("<-") !== undefined;
  if (node.type !== "call_expression") return node.type === "send_statement";
  const callee = node.children[0]!;
  if (callee.type === "identifier")
    return !PURE_BUILTINS.test(callee.text) || !go.isBuiltin(callee, callee.text);
  const member = go.member(callee);
  return !member || !PURE_PACKAGES.includes(member.path) || /Func$|^Map$|^Append|^Encode/.test(member.name);
}

function isRead(node: GoNode): boolean {
  const isPlace =
    node.type === "identifier"
      ? isReference(node)
      : node.type === "selector_expression" ||
        node.type === "index_expression" ||
        (node.type === "unary_expression" && node.token("*") !== undefined);
  // `x += 1` reads x, and `x = 1` does not.
  const statement = isAssigned(node) ? node.parent?.parent : undefined;
  return isPlace && !statement?.token("=") && !statement?.token(":=");
}

function timingOf(child: GoNode, timing: Timing, go: GoView): Timing {
  const parent = child.parent!;
  const { field } = child;
  const isRepeated =
    parent.type === "for_statement"
      ? child.type !== "range_clause" && child.type !== "for_clause"
      : parent.type === "for_clause" && field !== "initializer";
  if (isRepeated) return { ...timing, loops: timing.loops + 1 };
  if (parent.type === "func_literal") return { ...timing, delays: timing.delays + 1 };
  if (field === "consequence") {
    // A branch that leaves its loop runs once.
    const isLast = timing.loops > 0 && /^(?:return|break)$/.test(endingOf(child, go)?.by ?? "");
    return { ...timing, loops: timing.loops - Number(isLast), isConditional: true };
  }
  const isFirstCase = parent.parent?.children.find(({ type }) => type.endsWith("_case")) === parent;
  const isConditional =
    // After a branch that leaves, an `else` is the same as what follows the `if`.
    (field === "alternative" && !endingOf(parent.child("consequence"), go)) ||
    (parent.type.endsWith("_case") && !(field && (isFirstCase || parent.type === "communication_case"))) ||
    (field === "right" && (parent.token("&&") ?? parent.token("||")) !== undefined);
  return isConditional ? { ...timing, isConditional } : timing;
}

/** What the code in a fix's span does, in order. */
function stepsOf(side: Side): Step[] {
  const { go, version } = side;
  const steps: Step[] = [];
  let previous: Step | undefined;
  const add = (kind: Step["kind"], node: GoNode, timing: Timing, key = spellingOf(node)): void => {
    steps.push({ kind, node, key, timing, previous });
    if (kind === "effect" || kind === "store") previous = steps.at(-1);
  };
  const visit = (node: GoNode, timing: Timing): void => {
    for (const child of overlapping(node.children, side)) {
      const atStart = previous;
      visit(child, contains(child, side) ? timing : timingOf(child, timing, go));
      // What a branch does is not seen by the other one, nor after it has left.
      if (child.field === "consequence" && (node.child("alternative") ?? endingOf(child, go)))
        previous = atStart;
    }
    if (!contains(side, node)) return;
    if (hasEffect(node, go)) {
      const isPutOff = node.parent?.type === "go_statement" || node.parent?.type === "defer_statement";
      // A call that stays is known by its closing bracket, since its arguments may be edited.
      const origin =
        node.type === "call_expression" ? version.originOf(node.end - 1) : version.originOf(node.start);
      add("effect", node, { ...timing, delays: timing.delays + Number(isPutOff) }, origin?.toString());
    } else if (isRead(node)) add("read", node, timing);
    else if (JUMPS.test(node.type)) add("jump", node, timing);
    else if (ASSIGNING.includes(node.type))
      for (const target of targetsOf(node)) add("store", target, timing);
  };
  visit(go.root, { loops: 0, delays: 0, isConditional: false });
  return steps;
}

/** Whether a call, or a store through a pointer, can change what a node reads. */
function isShared(node: GoNode, go: GoView): boolean {
  if (go.member(node) ?? node.field === "function") return false;
  if (node.type !== "identifier") return true;
  const changes = changesOf(node, go);
  if (!changes) return go.objectOf(node)?.kind === "var";
  const owner = enclosingFunction(go.declarationOf(node)!);
  return changes.some((use) => use.parent?.type === "unary_expression" || enclosingFunction(use) !== owner);
}

const isSteady = (node: GoNode, go: GoView): boolean => !isShared(node, go) && !changesOf(node, go)?.length;

function mayChange(target: GoNode, read: GoNode, go: GoView): boolean {
  const stored = unparenthesized(target);
  if (stored.type === "unary_expression") return isShared(read, go);
  if (read.type === "unary_expression") return isShared(stored, go);
  if (stored.type !== read.type) return false;
  // Any two elements may be the same one, and so may two fields of one name.
  return (
    read.type === "index_expression" ||
    (stored.children[1] ?? stored).text === (read.children[1] ?? read).text
  );
}

/** Tells apart the states in which a read may find its variable. */
function stateAt({ node, previous }: Step, kept: ReadonlySet<string>, go: GoView): string {
  let [effects, stores] = [0, 0];
  for (let step = previous; step; step = step.previous) {
    if (step.kind === "store") stores += Number(mayChange(step.node, node, go));
    else effects += Number(kept.has(step.key));
  }
  return `${effects > 0 && isShared(node, go) ? effects : 0} ${stores}`;
}

/** Where a jump leads: out of which function, or which statement within the fix's span. */
function destinationOf({ node, timing }: Step, side: Side): string {
  const target = /^(?:break|continue)/.test(node.type) ? targetOf(node, side.go) : undefined;
  return `${timing.delays} ${target !== undefined && target.start >= side.start}`;
}

/** A rule knows what the standard library's functions do, and a conversion does nothing. */
function mayBeDropped(call: GoNode, go: GoView): boolean {
  if (call.type !== "call_expression") return false;
  const callee = call.children[0]!;
  if (callee.type === "func_literal" || isStandard(go.member(callee)?.path ?? ".")) return true;
  const object = go.callee(call);
  if (!object || object.kind === "type" || object.kind === "builtin") return object !== undefined;
  return object.kind !== "var" && (object.id === "error.Error" || isStandard(object.path));
}

function finderOfAlike(steps: readonly Step[]): (step: Step) => Step[] {
  const alike = new Map<string, Step[]>();
  for (const step of steps)
    if (!alike.get(step.kind + step.key)?.push(step)) alike.set(step.kind + step.key, [step]);
  return ({ kind, key }) => alike.get(kind + key) ?? [];
}

export function keepsEvaluation({ fix, before, after }: Change): boolean {
  const rewritten = new Set(fix.rewrites);
  const [old, now] = [stepsOf(before).filter(({ node }) => !rewritten.has(node)), stepsOf(after)];
  const ofKind = (steps: Step[], kind: Step["kind"]): Step[] => steps.filter((step) => step.kind === kind);

  const written = new Set(ofKind(now, "effect").map(({ key }) => key));
  const effects = ofKind(old, "effect");
  if (!effects.every(({ key, node }) => written.has(key) || mayBeDropped(node, before.go))) return false;
  const kept = new Set(effects.map(({ key }) => key).filter((key) => written.has(key)));
  const orderOf = (steps: Step[]): string =>
    JSON.stringify(
      ofKind(steps, "effect").flatMap(({ key, timing }) => (kept.has(key) ? { key, timing } : [])),
    );
  if (orderOf(old) !== orderOf(now)) return false;

  // Each read in the edits, and each jump, must have a counterpart, unless the fix does away with all like it.
  const edited = new Set(before.nodes);
  const describe = (step: Step, side: Side): string =>
    step.kind === "read" ? stateAt(step, kept, side.go) : destinationOf(step, side);
  const [oldAlike, newAlike] = [finderOfAlike(old), finderOfAlike(now)];
  return old.every((step) => {
    if (step.kind !== "jump" && !(step.kind === "read" && edited.has(step.node))) return true;
    const counterparts = newAlike(step);
    if (counterparts.length === 0) return true;
    const wanted = describe(step, before);
    if (!counterparts.some((other) => describe(other, after) === wanted)) return false;
    // A read that moves into a function literal, or out of one, sees the variable at another time.
    const isMoved = ({ timing }: Step): boolean =>
      !oldAlike(step).some((other) => other.timing.delays === timing.delays);
    return step.kind === "jump" || !counterparts.some(isMoved) || isSteady(step.node, before.go);
  });
}
