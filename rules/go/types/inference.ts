/** Infers the type arguments of a call from its arguments and from the constraints. */
import { coreType, substitute, substituteSignature, termsOf } from "./generics";
import { selectMember, interfaceMethods } from "./members";
import { type Signature, type Type, type TypeParameter, underlying, UNKNOWN } from "./type";
import { defaultType, isUntyped, UNTYPED_NIL } from "./universe";
import { widerUntyped } from "./constants";

class Inference {
  readonly bindings = new Map<TypeParameter, Type>();

  constructor(private readonly open: readonly TypeParameter[]) {}

  /** Binds the type parameters in `wanted` to the matching parts of `given`. */
  unify(wanted: Type, given: Type, depth = 0): void {
    if (depth > 8) return;
    const within = (a: readonly Type[], b: readonly Type[]): void =>
      a.forEach((type, index) => this.unify(type, b[index] ?? UNKNOWN, depth + 1));
    if (wanted.kind === "typeParameter") return this.bind(wanted, given);
    if (wanted.kind === "named" && wanted.typeArguments.length === 0) return;
    if (wanted.kind === "named" && given.kind === "named" && wanted.id === given.id)
      return within(wanted.typeArguments, given.typeArguments);
    const [a, b] = [underlying(wanted), coreType(given)];
    if (a.kind === "interface") {
      const methods = interfaceMethods(a) ?? [];
      within(
        methods.map(({ type }) => type),
        methods.map(({ name }) => selectMember(given, name)?.object.type ?? UNKNOWN),
      );
    } else if (a.kind === "function") {
      // A generic function as an argument takes its own type arguments from the call.
      if (b.kind === "function" && b.typeParameters.length > 0) return;
      within([...a.parameters, ...a.results], b.kind === "function" ? [...b.parameters, ...b.results] : []);
    } else if (a.kind === "map") within([a.key, a.element], b.kind === "map" ? [b.key, b.element] : []);
    else if ("element" in a) within([a.element], b.kind === a.kind ? [b.element] : []);
  }

  private bind(parameter: TypeParameter, given: Type): void {
    if (!this.open.includes(parameter)) return;
    const known = this.bindings.get(parameter);
    // Of `[]int` and a type defined as `[]int`, the one with a name wins.
    const isBetter =
      known?.kind === "unknown"
        ? given.kind !== "unknown"
        : known?.kind !== "named" && given.kind === "named";
    if (!known || isBetter) this.bindings.set(parameter, given);
  }

  /** `S ~[]E` gives `E` once `S` is known, and `P *T` gives `P` once `T` is. */
  applyConstraints(): void {
    for (let round = 0; round < this.open.length; round++) {
      for (const parameter of this.open) {
        const { constraint } = parameter;
        const [term, other] = termsOf(constraint);
        const known = this.bindings.get(parameter);
        if (known) this.unify(term && !other ? term.type : constraint, known);
      }
    }
  }
}

/**
 * A generic function's signature at one call. `written` are the type arguments in brackets. A type parameter
 * that cannot be inferred is unknown.
 */
export function inferSignature(
  signature: Signature,
  written: readonly Type[],
  pairs: readonly [parameter: Type, argument: Type][],
): Signature {
  const open = signature.typeParameters;
  const inference = new Inference(open);
  for (const [parameter, argument] of pairs) if (!isUntyped(argument)) inference.unify(parameter, argument);
  const { bindings } = inference;
  const fixWritten = (): void =>
    written.forEach((type, index) => open[index] && bindings.set(open[index], type));
  fixWritten();
  inference.applyConstraints();
  fixWritten();
  const untyped = new Map<TypeParameter, Type>();
  for (const [parameter, argument] of pairs) {
    if (parameter.kind !== "typeParameter" || !isUntyped(argument) || argument === UNTYPED_NIL) continue;
    untyped.set(parameter, widerUntyped(untyped.get(parameter) ?? argument, argument));
  }
  for (const [parameter, type] of untyped)
    if (!bindings.has(parameter)) bindings.set(parameter, defaultType(type));
  const missing = open.filter((parameter) => !bindings.has(parameter));
  for (const parameter of missing) bindings.set(parameter, UNKNOWN);
  for (const parameter of missing) {
    const [term, other] = termsOf(parameter.constraint);
    if (term && !other && !term.hasTilde) bindings.set(parameter, substitute(term.type, bindings));
  }
  return substituteSignature(signature, bindings);
}
