import { type Check, defineChecks, staticcheck } from "@/rules/check-table";
import { calledNameNode, callInstead, isLiteral } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, methodCall, unparenthesized } from "@/rules/go/syntax";
import { methodOf, selectMember } from "@/rules/go/types/members";
import { basicName, isType, isTypeOrPointer } from "@/rules/go/types/predicates";
import { type Answer, implementsInterface } from "@/rules/go/types/relations";
import { pointerTo, type Type, underlying, UNKNOWN } from "@/rules/go/types/type";
import { defaultType } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { commonLinters } from "@/rules/sources";

const SPRINTS = ["Sprint", "Sprintf", "Sprintln"];

function satisfies(type: Type, path: string, name: string, go: GoView): Answer {
  return implementsInterface(type, go.lookUp(path, name)?.type ?? UNKNOWN);
}

function isBytes(type: Type): boolean {
  const inner = underlying(type);
  return inner.kind === "slice" && basicName(inner.element) === "uint8";
}

const writtenString: Check = {
  peers: [staticcheck("QF1012", "Use fmt.{better}(...) instead of {written}", "writers of dependencies")],
  patterns: ["$X.WriteString($F($$$))", "$X.Write([]byte($F($$$)))"],
  find({ node, X, F }, go) {
    const print = F.parent!;
    if (!go.isCallTo(print, "fmt", SPRINTS)) return undefined;
    const type = go.typeOf(X);
    const isValue = type.kind === "named" && type.underlying.kind !== "interface";
    const writer = isValue ? pointerTo(type) : type;
    const isString = calledNameNode(node).text === "WriteString";
    if (!satisfies(writer, "io", "Writer", go) || (isString && !satisfies(writer, "io", "StringWriter", go)))
      return undefined;
    const name = calledNameNode(print).text;
    const better = name.replace("S", "F");
    const written = isString ? `WriteString(fmt.${name}(...))` : `Write([]byte(fmt.${name}(...)))`;
    // Other writers may treat a string and bytes differently, and `f(g())` may pass several values.
    const [first, second] = argumentsOf(print);
    const isFixable =
      ["strings.Builder", "bytes.Buffer"].some((id) => isTypeOrPointer(type, id)) &&
      first !== undefined &&
      (second !== undefined || first.type !== "call_expression");
    const rest = print.source.text.slice(print.child("arguments")!.start + 1, print.end);
    const fix = `${callInstead(print, better, []).slice(0, -1)}${isValue ? "&" : ""}${X.text}, ${rest}`;
    return {
      advice: `print straight to the writer with fmt.${better}`,
      words: { better, written },
      fix: isFixable ? fix : undefined,
    };
  },
};

const nothingToFormat: Check = {
  peers: [staticcheck("S1039", "unnecessary use of fmt.{name}")],
  patterns: ["fmt.Sprint($X)", "fmt.Sprintf($X)"],
  find({ node, X }) {
    const name = calledNameNode(node).text;
    if (!X.type.endsWith("string_literal") || (name === "Sprintf" && X.text.includes("%"))) return undefined;
    return { advice: "use the string as it is", words: { name } };
  },
};

function betterThanFormatting(type: Type, go: GoView): [advice: string, message: string] | undefined {
  if (type.kind === "typeParameter" || isType(type, "reflect.Value") || methodOf(type, "Format"))
    return undefined;
  const isStringer = satisfies(type, "fmt", "Stringer", go);
  if (isStringer) return ["call its String method", "should use String() instead of fmt.Sprintf"];
  if (isType(type, "string"))
    return [
      "use the string as it is",
      "the argument is already a string, there's no need to use fmt.Sprintf",
    ];
  const kind = basicName(type) === "string" ? "a string" : isBytes(type) && "a slice of bytes";
  if (!kind || isStringer === undefined) return undefined;
  return [
    "convert it with string(…)",
    `the argument's underlying type is ${kind}, should use a simple conversion instead of fmt.Sprintf`,
  ];
}

const onlyString: Check = {
  peers: [staticcheck("S1025", "{message}")],
  patterns: ["fmt.Sprintf($F, $X)"],
  find({ F, X }, go) {
    if (go.evaluate(F).value !== "%s") return undefined;
    const better = betterThanFormatting(defaultType(go.typeOf(X)), go);
    return better && { advice: better[0], words: { message: better[1] } };
  },
};

const PRINTS = /^(?:[FS]?[Pp]rint|Fatal|Panic|Error|Log|Skip)(?:ln)?$/;
const WITH_FORMAT =
  /^(?:log\.(?:Logger\.)?(?:Fatal|Panic|Print)|testing\.(?:common|TB)\.(?:Error|Fatal|Log|Skip))/;

/** What staticcheck says of a call whose last argument is a call to Sprintf. */
function nestedMessage(
  call: GoNode,
  format: GoNode | undefined,
  better: string,
  go: GoView,
): string | undefined {
  const callee = go.callee(call);
  if (!callee || argumentsOf(call).length !== (callee.name.startsWith("Fp") ? 2 : 1)) return undefined;
  const instead = (name: string): string => `instead of ${name}(fmt.Sprintf(...))`;
  if (callee.path === "fmt") {
    const message = `fmt.${better} ${instead(callee.id)}`;
    if (!callee.name.endsWith("ln")) return message;
    return format && isLiteral(format) ? `${message} (but don't forget the newline)` : undefined;
  }
  if (!WITH_FORMAT.test(callee.id)) return undefined;
  if (callee.kind === "func") return `log.${better}(...) ${instead(callee.id)}`;
  const receiver = methodCall(call)?.receiver;
  const sibling = selectMember(go.typeOf(receiver), better)?.object;
  if (!receiver || sibling?.id !== callee.id.replace(/\w+$/, better)) return undefined;
  return `${receiver.text}.${better}(...) ${instead(`${receiver.text}.${callee.name}`)}`;
}

const formattedTwice: Check = {
  peers: [staticcheck("S1038", "should use {message}")],
  on: ["call_expression"],
  find({ node }, go) {
    const inner = argumentsOf(node).at(-1);
    if (inner?.type !== "call_expression" || !go.isCallTo(inner, "fmt", "Sprintf")) return undefined;
    const name = calledNameNode(node).text;
    if (!PRINTS.test(name)) return undefined;
    const better = name.replace(/(?:ln)?$/, "f");
    const message = nestedMessage(node, argumentsOf(inner)[0], better, go);
    const newline =
      go.callee(node)?.path === "fmt" && name.endsWith("ln") ? ", and end the format with \\n" : "";
    return message ? { advice: `call ${better} with the format${newline}`, words: { message } } : undefined;
  },
};

const PLAIN_PRINTS = /^(?:fmt\.(?:P|Sp|Fp)rint|log\.(?:Logger\.)?(?:Fatal|Panic|Print))(?:ln)?$/;

const printedBytes: Check = {
  peers: [staticcheck("QF1010", "could convert argument to string")],
  on: ["call_expression"],
  find({ node }, go) {
    const { text } = calledNameNode(node);
    if (!/(?:rint|Fatal|Panic)(?:ln)?$/.test(text) || !PLAIN_PRINTS.test(go.callee(node)?.id ?? ""))
      return undefined;
    return argumentsOf(node)
      .slice(text.startsWith("Fp") ? 1 : 0)
      .filter((argument) => argument.type !== "variadic_argument" && isBytes(go.typeOf(argument)))
      .filter((argument) => satisfies(go.typeOf(argument), "fmt", "Stringer", go) === false)
      .map((argument) => ({
        at: unparenthesized(argument),
        advice: "convert the bytes with string(…), or they print as a list of numbers",
      }));
  },
};

export default defineChecks({
  id: "simple-printing",
  severity: "style",
  fixable: true,
  docs: {
    summary: "Format text once, where it is written, and only if there is something to format.",
    site: "A call to `fmt.Sprintf` or its like whose result is only written or printed, or that has nothing to format; or bytes that are printed as numbers.",
    why: "Building a string just to pass it on takes a second call and an allocation.",
    bad: `import (
	"fmt"
	"strings"
)

func add(b *strings.Builder, n int) { b.WriteString(fmt.Sprintf("%d items", n)) }`,
    good: `import (
	"fmt"
	"strings"
)

func add(b *strings.Builder, n int) { fmt.Fprintf(b, "%d items", n) }`,
    source: commonLinters,
  },
  checks: [writtenString, nothingToFormat, onlyString, formattedTwice, printedBytes],
});
