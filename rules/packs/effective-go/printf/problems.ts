/** What is wrong with a call that prints. */
import { plural } from "@/lib/format";
import { operatorOf } from "@/rules/go/expressions";
import { type Directive, directivesIn } from "@/rules/go/format-string";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, receiverOf, stringValue } from "@/rules/go/syntax";
import { formatType, shortTypeName } from "@/rules/go/types/format";
import { methodOf } from "@/rules/go/types/members";
import type { GoObject } from "@/rules/go/types/type";
import { defaultType } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { fullNameOf } from "@/rules/packs/correctness/errcheck-names";
import type { Printer } from "./printers";
import { canPrint, mayFormatItself, VERBS } from "./verbs";

export interface Problem {
  at: GoNode;
  advice: string;
  /** How vet words it, after the function's name. */
  vet: string;
}

type Go = GoView & { options: { argumentTypes: boolean } };

interface Call {
  printer: Printer;
  values: readonly GoNode[];
  /** Its last value is `args...`, which may stand for any number. */
  isSpread: boolean;
}

type Wording = [advice: string, vet: string];

function syntaxProblem({ text, verb, indexes }: Directive, { printer }: Call): Wording | undefined {
  const index = indexes.find((each) => !/^\[0*[1-9]\d*\]$/.test(each));
  if (index)
    return [`${text} has a bad index: arguments count from 1`, `format has invalid argument index ${index}`];
  if (!verb) return ["write %% for a percent sign", `format ${text} is missing verb at end of string`];
  if (verb !== "w" || printer.kind === "errorf") return undefined;
  return ["only fmt.Errorf knows %w: use %v here", "does not support error-wrapping directive %w"];
}

function verbProblem({ text, verb, flags }: Directive): Wording | undefined {
  const known = VERBS.get(verb);
  if (!known) {
    const advice = `${JSON.stringify(text)} is no verb: correct it, or write %% for a percent sign`;
    return [advice, `format ${text} has unknown verb ${verb}`];
  }
  const flag = [...flags].find((each) => each !== "0" && !known.flags.includes(each));
  return flag
    ? [`%${verb} has no flag "${flag}": drop it`, `format ${text} has unrecognized flag ${flag}`]
    : undefined;
}

/** Whether a value is the receiver of the `String` or `Error` method that prints it, and so calls it again. */
function recursionThrough(value: GoNode, go: Go): GoObject | undefined {
  const method = value.closest("method_declaration");
  const name = method?.child("name");
  if (!method || (name?.text !== "String" && name?.text !== "Error")) return undefined;
  const printed = operatorOf(value) === "&" ? value.children[0]! : value;
  const receiver = receiverOf(method)?.name;
  if (!receiver || printed.type !== "identifier" || go.declarationOf(printed) !== receiver) return undefined;
  const type = go.typeOf(value);
  return method.child("parameters")?.children.length || mayFormatItself(type)
    ? undefined
    : methodOf(type, name.text);
}

function valueProblem({ text, verb, flags }: Directive, value: GoNode, go: Go): Wording | undefined {
  const { prints } = VERBS.get(verb) ?? {};
  const asText = (verb === "v" && !flags.includes("#")) || prints?.includes("string");
  const method = asText ? recursionThrough(value, go) : undefined;
  if (method) {
    const vet = `format ${text} with arg ${value.text} causes recursive ${fullNameOf(method)} method call`;
    return [`printing ${value.text} calls ${method.name} again, without end: convert it first`, vet];
  }
  // `%v` prints anything, so its value's type is not worth asking for.
  const type = prints && go.options.argumentTypes && defaultType(go.typeOf(value));
  if (!type || type.kind === "tuple" || canPrint(type, prints)) return undefined;
  if (type.kind === "function")
    return [
      `${value.text} is a function: call it`,
      `format ${text} arg ${value.text} is a func value, not called`,
    ];
  const vet = `format ${text} has arg ${value.text} of wrong type ${formatType(type)}`;
  return [`${text} cannot print ${value.text}, of type ${shortTypeName(type)}: change the verb`, vet];
}

function directiveProblem(directive: Directive, call: Call, go: Go): Wording | undefined {
  const { text, stars, argument } = directive;
  const { values, isSpread } = call;
  const valueAt = (index = -1): GoNode | undefined =>
    isSpread && index >= values.length - 1 ? undefined : values[index];
  const value = valueAt(argument);
  const early = syntaxProblem(directive, call);
  const unknown = early ? undefined : verbProblem(directive);
  if (early || unknown) return early ?? (value && mayFormatItself(go.typeOf(value)) ? undefined : unknown);
  const missing = isSpread ? undefined : [...stars, argument ?? -1].find((index) => index >= values.length);
  if (missing !== undefined) {
    const vet = `format ${text} reads arg #${missing + 1}, but call has ${plural(values.length, "arg")}`;
    return [`no argument is left for ${text}: add one, or drop the verb`, vet];
  }
  const width = stars.map(valueAt).find((star) => star && !canPrint(go.typeOf(star), ["int"]));
  if (width)
    return [`the * of ${text} needs an int`, `format ${text} uses non-int ${width.text} as argument of *`];
  return value && valueProblem(directive, value, go);
}

export function printfProblem(node: GoNode, printer: Printer, text: string, go: Go): Problem | undefined {
  const [format, ...values] = argumentsOf(node).slice(printer.firstValue - 1) as [GoNode, ...GoNode[]];
  const call = { printer, values, isSpread: values.at(-1)?.type === "variadic_argument" };
  const directives = directivesIn(text);
  const advice = "add a verb, or drop an argument";
  if (directives.length === 0)
    return values[0] && { at: values[0], advice, vet: "call has arguments but no formatting directives" };
  for (const directive of directives) {
    const wording = directiveProblem(directive, call, go);
    if (wording) return { at: format, advice: wording[0], vet: wording[1] };
  }
  // With `%[1]d`, fmt does not mind arguments that are left over.
  if (directives.some(({ indexes }) => indexes.length > 0)) return undefined;
  const needed = directives.flatMap(({ stars, argument }) => [
    ...stars,
    ...(argument === undefined ? [] : [argument]),
  ]).length;
  if (values.length - Number(call.isSpread) <= needed) return undefined;
  return {
    at: node,
    advice,
    vet: `call needs ${plural(needed, "arg")} but has ${plural(values.length, "arg")}`,
  };
}

/** The first thing in a text that looks like a verb. `%2F` is more likely part of a URL. */
function verbIn(text: string): string | undefined {
  return text
    .match(/%[-+#]*(?:\d+|\*)?\.?(?:\d+|\*)?(?:\[\d+\])?[bcdefgopqstvxEFGTUX]/g)
    ?.find((verb) => !/^%[\da-f]{2}/i.test(verb));
}

export function printProblem(call: GoNode, { firstValue }: Printer): Problem | undefined {
  const verb = verbIn(stringValue(argumentsOf(call)[firstValue]) ?? "");
  if (!verb) return undefined;
  const advice = `${verb} is printed as it is: call the function whose name ends in f`;
  return { at: call, advice, vet: `call has possible Printf formatting directive ${verb}` };
}
