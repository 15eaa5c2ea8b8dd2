import * as z from "zod";
import {
  type Check,
  defineChecks,
  GENERIC_VALUES,
  gocritic,
  staticcheck,
  withSetting,
} from "@/rules/check-table";
import { operatorOf } from "@/rules/go/expressions";
import { isSame, lengthArgument } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, parametersIn } from "@/rules/go/syntax";
import { shortTypeName } from "@/rules/go/types/format";
import { isType } from "@/rules/go/types/predicates";
import { identical } from "@/rules/go/types/relations";
import { type Named, underlying } from "@/rules/go/types/type";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  skipRecvDeref: z
    .boolean()
    .default(true)
    .describe("Allow `(*p).Method()` where the method has a pointer receiver."),
});

type Options = z.infer<typeof options>;

const sliceToEnd: Check<Options> = {
  peers: [staticcheck("S1010", "should omit second index in slice, s[a:len(s)] is identical to s[a:]")],
  on: ["slice_expression"],
  find({ node }, go) {
    const [operand, end] = [node.children[0]!, node.child("end")];
    if (operand.type !== "identifier" || !isSame(lengthArgument(end, go), operand) || node.child("capacity"))
      return undefined;
    return { at: end, advice: "leave out the end, which is the length anyway" };
  },
};

const wholeSlice: Check<Options> = {
  peers: [gocritic("unslice", "could simplify {value}[:] to {value}")],
  on: ["slice_expression"],
  find({ node }, go) {
    const [operand, bound] = node.children as [GoNode, GoNode?];
    if (bound || (go.typeOf(operand).kind !== "slice" && !isType(go.typeOf(operand), "string")))
      return undefined;
    return { advice: "leave out [:]", words: { value: operand.text } };
  },
};

const defaultSize: Check<Options> = {
  peers: [staticcheck("S1019", "should use make({kept}) instead", GENERIC_VALUES)],
  patterns: ["make($T, 0)", "make($T, $N, $N)"],
  find({ node, T, N }, go) {
    if (!N && underlying(go.typeOf(T)).kind !== "channel") return undefined;
    const kept = N ? `${T.text}, ${N.text}` : T.text;
    return { at: argumentsOf(node)[1], advice: `write make(${kept})`, words: { kept } };
  },
};

const ownType: Check<Options> = {
  peers: [staticcheck("S1040", "type assertion to the same type: {value} already has type {type}")],
  on: ["type_assertion_expression"],
  find({ node }, go) {
    const [value, type] = node.children as [GoNode, GoNode];
    if (type.type === "pointer_type" || underlying(go.typeOf(type)).kind !== "interface") return undefined;
    if (!identical(go.typeOf(type), go.typeOf(value))) return undefined;
    return {
      advice: `the value has the type ${type.text} already: use it as it is, or compare it with nil`,
      words: { value: value.text, type: type.text },
    };
  },
};

const pathOf = ({ id }: Named): string => id.slice(0, id.lastIndexOf("."));

const copiedStruct: Check<Options> = {
  peers: [
    staticcheck("S1016", "should convert {value} (type {from}) to {to} instead of using struct literal"),
  ],
  on: ["composite_literal"],
  find({ node }, go) {
    const elements = node.child("body")?.children ?? [];
    const valueOf = (element: GoNode): GoNode | undefined =>
      (element.type === "keyed_element" ? element.children[1] : element)?.children[0];
    const source = elements[0] && valueOf(elements[0])?.children[0];
    if (source?.type !== "identifier" || operatorOf(node.parent!) === "&") return undefined;
    if (
      !elements
        .map(valueOf)
        .every((value) => value?.type === "selector_expression" && isSame(value.children[0], source))
    )
      return undefined;
    const [from, to] = [go.typeOf(source), go.typeOf(node)];
    if (from.kind !== "named" || to.kind !== "named" || from.id === to.id || pathOf(from) !== pathOf(to))
      return undefined;
    if (from.underlying.kind !== "struct" || to.underlying.kind !== "struct") return undefined;
    const [given, wanted] = [from.underlying.fields.all(), to.underlying.fields.all()];
    if (given.length !== elements.length || wanted.length !== elements.length) return undefined;
    const isCopy = wanted.every(({ name, type, isEmbedded }, index) => {
      const [field, element] = [given[index]!, elements[index]!];
      const key = element.type === "keyed_element" ? element.children[0]!.text : name;
      const isAlike = field.name === name && field.isEmbedded === isEmbedded && identical(field.type, type);
      return isAlike && valueOf(element)!.children[1]!.text === key;
    });
    if (!isCopy) return undefined;
    const nameOf = (type: Named): string => (pathOf(type) === go.importPath ? type.name : type.id);
    return {
      advice: `convert ${source.text} to ${shortTypeName(to)}, which has the same fields`,
      words: { value: source.text, from: nameOf(from), to: nameOf(to) },
    };
  },
};

const dereferenced: Check<Options> = {
  peers: [withSetting(gocritic("underef", "could simplify {code} to {simple}"), "skipRecvDeref")],
  on: ["parenthesized_expression"],
  find({ node }, go) {
    const [star, outer] = [node.children[0]!, node.parent!];
    if (node.field !== "operand" || star.type !== "unary_expression" || operatorOf(star) !== "*")
      return undefined;
    const pointer = star.children[0]!;
    const type = underlying(go.typeOf(pointer));
    if (go.evaluate(pointer).isType || type.kind !== "pointer") return undefined;
    const isImplied =
      outer.type === "selector_expression"
        ? !["pointer", "interface", "typeParameter", "unknown"].includes(underlying(type.element).kind) &&
          !(
            go.options.skipRecvDeref &&
            (go.objectOf(outer)?.hasPointerReceiver || go.objectOf(outer)?.kind === "unknown")
          )
        : outer.type === "index_expression" && type.element.kind === "array";
    if (!isImplied) return undefined;
    const bare = operatorOf(pointer) === "*" ? `(${pointer.text})` : pointer.text;
    const simple = bare + outer.text.slice(node.length);
    return { advice: `write ${simple}`, words: { code: outer.text, simple } };
  },
};

const forwarding: Check<Options> = {
  peers: [gocritic("unlambda", "replace `{code}` with `{callee}`")],
  on: ["func_literal"],
  find({ node }, go) {
    const [statement, more] = node.child("body")?.children ?? [];
    const [call, other] =
      statement?.type === "return_statement" ? (statement.children[0]?.children ?? []) : [];
    if (more || other || call?.type !== "call_expression" || call.child("type_arguments")) return undefined;
    const passed = parametersIn(node.child("parameters")).map(
      ({ name, isVariadic }) => `${name?.text}${isVariadic ? "..." : ""}`,
    );
    if (
      passed.join() !==
      argumentsOf(call)
        .map(({ text }) => text)
        .join()
    )
      return undefined;
    const callee = call.children[0]!;
    const owner = callee.type === "selector_expression" ? callee.children[0]! : callee;
    const kind = owner.type === "identifier" ? go.callee(call)?.kind : undefined;
    // A variable may point elsewhere by the time of the call.
    if (kind !== "func" && (kind !== "method" || underlying(go.typeOf(owner)).kind !== "struct"))
      return undefined;
    const signature = go.signatureOf(call);
    if (!signature || !identical(go.typeOf(node), signature)) return undefined;
    const indentation = /\n(\t*)\}$/.exec(node.text)?.[1] ?? "";
    const code = node.text.replaceAll(`\n${indentation}`, "\n");
    const caveat = kind === "method" ? `, unless ${owner.text} changes before the call` : "";
    return { advice: `use ${callee.text} itself${caveat}`, words: { code, callee: callee.text } };
  },
};

export default defineChecks<Options>({
  id: "simple-expressions",
  severity: "style",
  options,
  docs: {
    summary: "Leave out the parts of an expression that change nothing.",
    site: "A slice bound or a size that is the default, `(*p).field`, an assertion to a value's own type, a struct copied field by field to one just like it, or a function literal that only passes its arguments on.",
    why: "The reader assumes that each part is there for a reason, and spends time looking for it.",
    bad: "func rest(args []string) []string { return args[1:len(args)] }",
    good: "func rest(args []string) []string { return args[1:] }",
    source: commonLinters,
  },
  checks: [sliceToEnd, wholeSlice, defaultSize, ownType, copiedStruct, dereferenced, forwarding],
});
