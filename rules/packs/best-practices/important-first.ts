import * as z from "zod";
import { isExportedFunction } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { baseType, isExported, isTopLevel, parametersIn, receiverOf, specsOf } from "@/rules/go/syntax";
import { type Visit, defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const options = z.strictObject({
  types: z.boolean().default(false).describe("Also report a file that opens with an unexported type."),
});

const LONG_FUNCTION = 20;

type Declaration =
  | { role: "exported function" | "exported type" | "main" | "method" }
  | { role: "type"; name: string }
  | { role: "init"; registers: string[] }
  /** `of` is the unexported type that it is a method or a constructor of. */
  | { role: "helper"; name: string; of?: string; mayLead: boolean };

function visitFunction(declaration: GoNode, go: Visit<unknown, Declaration>): void {
  const name = declaration.child("name");
  const receiver = receiverOf(declaration);
  if (!name || name.text === "_" || !declaration.child("body")) return;
  if (!receiver && name.text === "init") {
    const passed = go.all("identifier", declaration).filter((node) => node.parent?.type === "argument_list");
    return go.fact(name, { role: "init", registers: passed.map((node) => node.text) });
  }
  if (isExportedFunction(declaration)) return go.fact(name, { role: "exported function" });
  if (!receiver && name.text === "main") return go.fact(name, { role: "main" });
  // The exported methods of an unexported type serve an interface; they are neither kind.
  if (isExported(name.text)) return go.fact(name, { role: "method" });
  const [result] = parametersIn(declaration.child("result"));
  go.fact(name, {
    role: "helper",
    name: name.text,
    of: receiver?.typeName ?? (result && baseType(result.type).text),
    mayLead: declaration.endRow - declaration.row >= LONG_FUNCTION || /^new\p{Lu}/u.test(name.text),
  });
}

export default defineRule<Declaration, z.infer<typeof options>>({
  id: "important-first",
  severity: "style",
  peers: [],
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
      "Constants, variables, `init` and functions with no body are passed over. A file may open with `main`, an exported type, a function that its `init` registers, or a `new…` function or one of over 20 lines where most functions are unexported; and, unless the option `types` is on, with an unexported type and its methods or constructor.",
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
    const count = (role: Declaration["role"]): number =>
      facts.filter(({ data }) => data.role === role).length;
    const [exported, helpers] = [count("exported function"), count("helper")];
    if (exported === 0 || helpers === 0) return;
    // Unexported code may be what the file is about.
    const subjects = new Set<string | undefined>();
    for (const fact of facts) {
      const { data } = fact;
      if (data.role === "init") data.registers.forEach((name) => subjects.add(name));
      else if (data.role === "type" && !judge.options.types) subjects.add(data.name);
      else if (!("name" in data)) return judge.expect(fact, true, "");
      else {
        const isSubject =
          data.role === "helper" &&
          (subjects.has(data.of) || subjects.has(data.name) || (data.mayLead && helpers > exported));
        return judge.expect(fact, isSubject, `move the helper ${data.name} below the file's exported code`);
      }
    }
  },
});
