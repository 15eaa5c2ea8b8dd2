import { originOf } from "./locals";
import type { GoNode } from "./node";
import { argumentsOf, enclosingFunction, methodCall, parametersIn, unparenthesized } from "./syntax";
import type { GoView } from "./view";

export function directionOf(type: GoNode | undefined): "send" | "receive" | "both" | undefined {
  if (type?.type !== "channel_type") return undefined;
  const arrow = type.token("<-");
  return !arrow ? "both" : arrow.start === type.start ? "receive" : "send";
}

/** What is done with a channel, as the identifiers that do it. */
export interface ChannelUses {
  sends: GoNode[];
  receives: GoNode[];
  closes: GoNode[];
  returns: GoNode[];
  /** It is stored, replaced or passed on, so that more may happen to it elsewhere. */
  escapes: GoNode[];
}

/** The parameter that an argument becomes in a function literal that is called on the spot. */
function parameterFor(argument: GoNode, call: GoNode): GoNode | undefined {
  const callee = unparenthesized(call.child("function")!);
  if (callee.type !== "func_literal") return undefined;
  const parameter = parametersIn(callee.child("parameters"))[argumentsOf(call).indexOf(argument)];
  return directionOf(parameter?.type) && !parameter?.isVariadic ? parameter?.name : undefined;
}

/** Sorts the uses of a parameter or a local, following it into `go func(c chan T) { … }(name)`. */
export function channelUses(name: GoNode, go: GoView): ChannelUses {
  const found: ChannelUses = { sends: [], receives: [], closes: [], returns: [], escapes: [] };
  const uses = [...go.usesOf(name)];
  for (const use of uses) {
    const parent = use.parent!;
    if (use.field === "channel") found.sends.push(use);
    else if (parent.type === "range_clause" || parent.child("operator")?.type === "<-")
      found.receives.push(use);
    else if (parent.parent?.type === "return_statement") found.returns.push(use);
    else if (parent.type === "argument_list") {
      const callee = parent.parent!.child("function");
      const alias = parameterFor(use, parent.parent!);
      if (alias) uses.push(...go.usesOf(alias));
      else if (go.isBuiltin(callee, "close")) found.closes.push(use);
      else if (!go.isBuiltin(callee, "len") && !go.isBuiltin(callee, "cap")) found.escapes.push(use);
    } else if (parent.type !== "binary_expression") found.escapes.push(use);
  }
  return found;
}

/** The arguments of `make(chan T, size)`. */
export function channelMadeBy(
  value: GoNode | undefined,
  go: GoView,
): { size: GoNode | undefined } | undefined {
  if (value?.type !== "call_expression") return undefined;
  const [type, size] = argumentsOf(value);
  return type?.type === "channel_type" && go.isBuiltin(value.child("function"), "make")
    ? { size }
    : undefined;
}

/** The function that a WaitGroup's or an errgroup's `Go` is given. */
export function startedByGroup(call: GoNode | undefined): GoNode | undefined {
  return methodCall(call)?.name === "Go" && argumentsOf(call!).length === 1
    ? argumentsOf(call!)[0]
    : undefined;
}

/** The statement that starts a function literal, by `go` or a group's `Go`, on the spot or by a local name. */
export function starterOf(literal: GoNode, go: GoView): GoNode | undefined {
  const starts = (started: GoNode | undefined): boolean => !!started && originOf(started, go) === literal;
  return (
    go.all("go_statement").find(({ children: [call] }) => starts(call?.child("function"))) ??
    go.all("expression_statement").find(({ children: [call] }) => starts(startedByGroup(call)))
  );
}

/** The statement that starts the goroutine whose function literal holds a node, however deep, within a function. */
export function goroutineAround(node: GoNode, owner: GoNode | undefined, go: GoView): GoNode | undefined {
  for (let inner = enclosingFunction(node); inner && inner !== owner; inner = enclosingFunction(inner)) {
    const statement = starterOf(inner, go);
    if (statement) return statement;
  }
  return undefined;
}

/** The case of a `select` that a send or a receive is the communication of. */
export function selectCaseOf(use: GoNode): GoNode | undefined {
  const clause = use.closest("communication_case");
  return clause?.child("communication")?.contains(use) ? clause : undefined;
}
