import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { declarationOfSpec } from "@/rules/go/syntax";
import { allowsGo } from "@/rules/go/version";
import { flag, stringsIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";
import { BUILTINS, SINCE_GO_1_21, kindOfDeclared } from "./builtins";

interface Options {
  ignore: string[];
  members: boolean;
  assignments: boolean;
  anyVersion: boolean;
}

/** The words of a finding whose name is built in only from Go 1.21. */
type Data = { name: string; kind?: string; problem?: string };

const NAMES = [
  "identifier",
  "type_identifier",
  "package_identifier",
  "label_name",
  "field_identifier",
  "nil",
  "true",
  "false",
  "iota",
] as const;

const adviceFor = (name: string): string => `rename ${name}: it hides the built-in of that name`;

function reviveProblem(node: GoNode, kind: string): string | undefined {
  const name = node.text;
  const sort = BUILTINS.get(name);
  if (
    name === "comparable" ||
    !/^(?:variable|assignment|const|type|function|param|named return|type parameter)$/.test(kind)
  )
    return undefined;
  if (sort !== "constant or variable" || node.field === "name")
    return `redefinition of the built-in ${sort} ${name}`;
  return `assignment ${kind === "variable" ? "creates a shadow of" : "modifies"} built-in identifier ${name}`;
}

/** Reports a name that is spelled like a built-in, if it is being declared. */
function report(node: GoNode, go: Visit<Options, Data>): boolean {
  const name = node.text;
  const declared = kindOfDeclared(node);
  const { ignore, members, assignments } = go.options;
  if (!declared || (declared === "assignment" && !assignments)) return false;
  if ((declared === "field" || declared === "method") && !members) return false;
  const isIgnored = ignore.includes(name);
  if (isIgnored && !assignments) return false;
  const isPredeclared = !isIgnored && !/^(?:assignment|type parameter|loop variable)$/.test(declared);
  const words = { name, kind: isPredeclared ? declared : undefined, problem: reviveProblem(node, declared) };
  const statement = node.parent?.type.endsWith("_spec") ? declarationOfSpec(node.parent) : undefined;
  if (SINCE_GO_1_21.includes(name)) go.fact(node, words);
  else go.expect(node, false, adviceFor(name), { words, linterReportsAt: statement?.tokens.slice(0, 1) });
  return true;
}

export default defineRule<Data, Options>({
  id: "no-builtin-shadow",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "redefines-builtin-id",
      message: "{problem}",
      follow: () => ({ assignments: true }),
    },
    {
      linter: "predeclared",
      message: "{kind} {name} has same name as predeclared identifier",
      settings: ["ignore", "qualified-name"],
      follow: (settings) => ({
        anyVersion: true,
        ignore: stringsIn(settings.ignore).flatMap((names) => names.split(/\s*,\s*/)),
        members: settings["qualified-name"] === true,
      }),
    },
  ],
  options: z.strictObject({
    ignore: z.array(z.string()).default([]).describe("The built-in names that may be reused."),
    members: flag("Also report fields and methods, which hide nothing."),
    assignments: flag("Also report each assignment to such a name, ignored or not."),
    anyVersion: flag("Report `min`, `max` and `clear` before Go 1.21 too."),
  }),
  docs: {
    summary: "Do not reuse a built-in name, such as `len`, `new` or `error`.",
    site: "A declared name that is spelled like a built-in, or a top-level declaration with none.",
    why: "The built-in is out of reach for the rest of the scope, and a later edit that needs it fails with a puzzling error, or calls the wrong thing.",
    bad: "func replace(old, new string) {}",
    good: "func replace(before, after string) {}",
    source: reviveRules,
    notes:
      "`min`, `max` and `clear` count from Go 1.21. Fields and methods are always qualified, and hide nothing.",
  },
  visit: {
    source_file(root, go) {
      const broken = new Set<GoNode>();
      for (const type of NAMES) {
        if (type === "field_identifier" && !go.options.members) continue;
        for (const node of go.all(type)) {
          const { field } = node;
          const mayDeclare = field ? field === "name" || field === "label" : kindOfDeclared(node);
          if (!mayDeclare || node.length < 3 || !BUILTINS.has(node.text) || !report(node, go)) continue;
          broken.add(root.children.find((declaration) => declaration.contains(node))!);
        }
      }
      for (const declaration of root.children) {
        if (declaration.type !== "package_clause" && !broken.has(declaration))
          go.expect(declaration, true, "");
      }
    },
  },
  judgeFile({ facts, goVersion }, judge) {
    const isBuiltIn = goVersion === undefined || allowsGo(goVersion, "1.21");
    for (const fact of facts) {
      const words = isBuiltIn ? fact.data : { ...fact.data, problem: undefined };
      judge.expect(fact, !isBuiltIn && !judge.options.anyVersion, adviceFor(words.name), { words });
    }
  },
});
