import type { GoNode } from "./node";
import { baseType, parametersIn } from "./syntax";
import type { GoView } from "./view";

const PARAMETER_TYPES = { Test: "T", Benchmark: "B" };

/** Whether `go test` would run a function as a test, or as a benchmark, if it stood in a test file. */
export function isTestFunction(
  declaration: GoNode,
  go: GoView,
  kind: "Test" | "Benchmark" = "Test",
): boolean {
  const name = declaration.child("name")?.text ?? "";
  if (!name.startsWith(kind) || /^\p{Ll}/u.test(name.slice(kind.length)) || declaration.child("result"))
    return false;
  const [parameter, ...others] = parametersIn(declaration.child("parameters"));
  if (parameter?.type.type !== "pointer_type" || others.length > 0) return false;
  return go.isMember(baseType(parameter.type), "testing", PARAMETER_TYPES[kind]);
}
