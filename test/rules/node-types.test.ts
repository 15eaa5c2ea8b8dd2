import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const RULES = join(import.meta.dirname, "../../rules");
const PROBE = join(RULES, "probe.ts");

function errorsIn(visit: string) {
  const source = `import { defineRule, type Rule } from "./rule";
    declare const rest: Omit<Rule<Record<string, never>, never>, "visit">;
    defineRule({ ...rest, visit: { ${visit} } });`;
  // Only the files that declare the types: zod's would take seconds.
  const options = { strict: true, noResolve: true, types: [], lib: ["lib.es5.d.ts"] };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === PROBE ? source : ts.sys.readFile(path));
  const files = ["rule", "go/node", "go/node-types", "go/view"].map((name) => join(RULES, `${name}.ts`));
  const program = ts.createProgram([PROBE, ...files], options, host);
  return program
    .getSemanticDiagnostics(program.getSourceFile(PROBE))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

test("a visitor of a real node type compiles", () => {
  expect(errorsIn('call_expression(call, go) { go.all("block"); call.closest("block"); }')).toEqual([]);
});

test.each(["call_expresion() {}", 'block(_, go) { go.all("call_expresion"); }'])(
  "a misspelt node type does not compile: %s",
  (visit) => expect(errorsIn(visit)).toEqual([expect.stringContaining("call_expresion")]),
);
