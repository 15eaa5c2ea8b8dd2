import { type Named, type Signature, type Type } from "./type";

/** How to write a named type's own name. */
type Qualify = (type: Named) => string;

const withPath: Qualify = ({ id }) => id;
const withPackage: Qualify = ({ packageName, name }) => (packageName ? `${packageName}.${name}` : name);

function formatSignature({ parameters, results, isVariadic }: Signature, qualify: Qualify): string {
  const inputs = parameters.map((type) => format(type, qualify));
  if (isVariadic) inputs.push(inputs.pop()!.replace("[]", "..."));
  const outputs = results.map((type) => format(type, qualify)).join(", ");
  return `(${inputs.join(", ")})${results.length > 1 ? ` (${outputs})` : outputs && ` ${outputs}`}`;
}

function format(type: Type, qualify: Qualify): string {
  const of = (part: Type): string => format(part, qualify);
  switch (type.kind) {
    case "unknown":
      return (qualify === withPath ? type.id : type.id?.replace(/.*\//, "")) ?? "?";
    case "basic":
      return type.alias ?? type.name;
    case "pointer":
      return `*${of(type.element)}`;
    case "slice":
      return `[]${of(type.element)}`;
    case "array":
      return `[${type.length ?? "?"}]${of(type.element)}`;
    case "map":
      return `map[${of(type.key)}]${of(type.element)}`;
    case "channel":
      return `${{ both: "chan", send: "chan<-", receive: "<-chan" }[type.direction]} ${of(type.element)}`;
    case "function":
      return `func${formatSignature(type, qualify)}`;
    case "struct": {
      const fields = type.fields
        .all()
        .map((field) => (field.isEmbedded ? "" : `${field.name} `) + of(field.type));
      return `struct{${fields.join("; ")}}`;
    }
    case "interface": {
      const methods = type.methods.all().map((method) => method.name + of(method.type).slice("func".length));
      const parts = [...methods.sort(), ...type.embedded.map(of)];
      return parts.length > 0 ? `interface{${parts.join("; ")}}` : "any";
    }
    case "union":
      return type.terms.map((term) => (term.hasTilde ? "~" : "") + of(term.type)).join(" | ");
    case "named":
      return (
        qualify(type) + (type.typeArguments.length > 0 ? `[${type.typeArguments.map(of).join(", ")}]` : "")
      );
    case "typeParameter":
      return type.name;
    case "tuple":
      return `(${type.types.map(of).join(", ")})`;
  }
}

/** A type with whole import paths, as in `*net/http.Client`. What is unknown is "?". */
export function formatType(type: Type): string {
  return format(type, withPath);
}

/** A type for a message, as in `*http.Client`. */
export function shortTypeName(type: Type): string {
  return format(type, withPackage);
}
