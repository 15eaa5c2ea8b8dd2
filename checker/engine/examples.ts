import { wordsIn } from "@/rules/policy/custom/pattern/holes";
import { pathsCalled } from "@/rules/policy/custom/pattern/packages";
import type { ActiveRule } from "@/rules/policy/policy";
import { ChunkRunner } from "./chunk/run-rules";
import type { GoParser } from "./parser";
import { readHeader } from "./source/header";

/** An example may be a file, declarations, statements or a type. */
const FRAMES = [
  (code: string) => code,
  (code: string) => `package example\n${code}`,
  (code: string) => `package example\nfunc _() {\n${code}\n}`,
  (code: string) => `package example\nvar _ ${code}`,
];

/** Counts a rule's findings in an example; undefined if that is not Go. */
type FindingsIn = (code: string, packages: readonly (readonly string[])[]) => number | undefined;

/** If an example has no imports, its package names are looked up in `packages`, then in the standard library. */
export function exampleRunner(parser: GoParser, rule: ActiveRule): FindingsIn {
  const runner = new ChunkRunner(parser, [rule]);
  return (code, packages) => {
    const implied = wordsIn(code).flatMap(({ text, isQualifier }): [string, string][] => {
      const [path] = isQualifier ? pathsCalled(text, ...packages) : [];
      return path ? [[text, path]] : [];
    });
    for (const frame of FRAMES) {
      const text = `${frame(code)}\n`;
      const header = readHeader(Buffer.from(text));
      if (!header) continue;
      const imports = header.imports.length > 0 ? header.imports : implied;
      const context = {
        packageName: header.packageName,
        isTest: false,
        isFirst: true,
        hasTidyGap: true,
        imports,
      };
      const result = runner.run({ text, context });
      if (!result.fault) return result.violations.length;
    }
    return undefined;
  };
}
