import * as z from "zod";
import { defineChecks, gocritic, withSetting } from "@/rules/check-table";
import type { GoNode } from "@/rules/go/node";
import { isExported, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  paramsOnly: z.boolean().default(true).describe("Look only at parameters, results and receivers."),
});

/** Like gocritic, it does not look inside the values of assignments and declarations. */
function localsIn(body: GoNode, go: GoView): GoNode[] {
  const names: GoNode[] = [];
  body.walk((node) => {
    if (node.type === "short_var_declaration") names.push(...node.child("left")!.children);
    else if (node.type === "var_spec" || node.type === "const_spec") names.push(...node.childrenIn("name"));
    else return node.type !== "assignment_statement";
    return false;
  });
  return names.filter((name) => go.declarationOf(name) === name);
}

export default defineChecks<z.infer<typeof options>>({
  id: "lowercase-locals",
  severity: "style",
  options,
  docs: {
    summary: "Start the name of a parameter with a lower-case letter.",
    site: "A parameter, result or receiver of a declared function that starts with a capital.",
    why: "A capital says that a name is exported, which a local name never is.",
    bad: 'func greet(Name string) string { return "Hello, " + Name }',
    good: 'func greet(name string) string { return "Hello, " + name }',
    source: commonLinters,
  },
  checks: [
    {
      peers: [withSetting(gocritic("captLocal", "`{name}' should not be capitalized"), "paramsOnly")],
      on: ["function_declaration", "method_declaration"],
      find({ node }, go) {
        const body = node.child("body");
        if (!body) return undefined;
        return ["receiver", "parameters", "result"]
          .flatMap((field) => parametersIn(node.child(field)).flatMap(({ name }) => name ?? []))
          .concat(go.options.paramsOnly ? [] : localsIn(body, go))
          .filter(({ text }) => isExported(text))
          .map((at) => ({
            at,
            advice: `start ${at.text} with a lower-case letter`,
            words: { name: at.text },
          }));
      },
    },
  ],
});
