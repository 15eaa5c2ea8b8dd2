import { z } from "zod";
import { isExportedFunction } from "../go/api";
import type { GoNode } from "../go/node";
import { baseType, isExported, isTopLevel, parametersIn, receiverOf, specsOf } from "../go/syntax";
import { type Visit, defineRule } from "../rule";
import { bestPractices } from "../sources";

const options = z.strictObject({
  types: z.boolean().default(false).describe("Also report a file that opens with an unexported type."),
});

type Declaration =
  | { role: "exported function" | "exported type" | "main" }
  | { role: "type"; name: string }
  /** `of` is the unexported type that it is a method or a constructor of. */
  | { role: "helper"; name: string; of?: string };

function visitFunction(declaration: GoNode, go: Visit<unknown, Declaration>): void {
  const name = declaration.child("name");
  const receiver = receiverOf(declaration);
  if (!name || name.text === "_" || (!receiver && name.text === "init")) return;
  if (isExportedFunction(declaration)) return go.fact(name, { role: "exported function" });
  if (!receiver && name.text === "main") return go.fact(name, { role: "main" });
  // The exported methods of an unexported type serve an interface; they are neither kind.
  if (isExported(name.text)) return;
  const [result] = parametersIn(declaration.child("result"));
  go.fact(name, {
    role: "helper",
    name: name.text,
    of: receiver?.typeName ?? (result && baseType(result.type).text),
  });
}

export default defineRule<Declaration, z.infer<typeof options>>({
  id: "important-first",
  oneSitePer: "file",
  options,
  docs: {
    summary: "Open a file with what it offers, and put its helpers after that.",
    site: "A file with both exported and unexported functions, outside tests.",
    why: "Go needs no declaration before use. A reader who meets the main types and functions first knows what each helper is for on reaching it.",
    bad: `func clamp(n int) int { return max(n, 0) }

func Remaining(total, used int) int { return clamp(total - used) }`,
    good: `func Remaining(total, used int) int { return clamp(total - used) }

func clamp(n int) int { return max(n, 0) }`,
    source: bestPractices,
    notes:
      "A file may open with `main` or an exported type. Constants, variables and `init` are passed over, and so is an unexported type with its methods and constructors, unless the option `types` is on.",
  },
  skips: (file) => file.isTest,
  visit: {
    function_declaration: visitFunction,
    method_declaration: visitFunction,
    type_declaration(declaration, go) {
      if (!isTopLevel(declaration)) return;
      for (const name of specsOf(declaration).flatMap((spec) => spec.childrenIn("name"))) {
        go.fact(name, isExported(name.text) ? { role: "exported type" } : { role: "type", name: name.text });
      }
    },
  },
  judgeFile({ facts }, judge) {
    const has = (role: Declaration["role"]): boolean => facts.some(({ data }) => data.role === role);
    if (!has("exported function") || !has("helper")) return;
    const passedTypes = new Set<string | undefined>();
    for (const fact of facts) {
      const { data } = fact;
      if (!("name" in data)) return judge.expect(fact, true, "");
      if (data.role === "type" && !judge.options.types) passedTypes.add(data.name);
      else if (data.role === "type" || !passedTypes.has(data.of)) {
        return judge.expect(fact, false, `move the helper ${data.name} below the file's exported code`);
      }
    }
  },
});
