import { wordsIn } from "@/rules/policy/custom/pattern/holes";
import { pathsCalled } from "@/rules/policy/custom/pattern/packages";
import type { ActiveRule } from "@/rules/policy/policy";
import { Engine } from "./engine";
import { readHeader } from "./source/header";

/** Besides a whole file, an example may be declarations, statements or a type. */
const FRAMES = [
  (code: string) => code,
  (code: string) => `func _() {\n${code}\n}`,
  (code: string) => `var _ ${code}`,
];

/**
 * Counts a rule's findings in an example; undefined if that is not Go. If the example has no imports, its
 * package names are looked up in `packages`, then in the standard library.
 */
export async function findingsInExample(
  rule: ActiveRule,
  code: string,
  packages: readonly (readonly string[])[],
): Promise<number | undefined> {
  const implied = wordsIn(code).flatMap(({ text, isQualifier }) => {
    const [path] = isQualifier ? pathsCalled(text, ...packages) : [];
    return path ? `import ${text} ${JSON.stringify(path)}\n` : [];
  });
  const header = readHeader(Buffer.from(code));
  const files = header ? [code] : FRAMES.map((frame) => `package example\n${frame(code)}`);
  for (const file of files) {
    const hasImports = readHeader(Buffer.from(file))!.imports.length > 0;
    const text = hasImports
      ? file
      : file.replace(/^package .*\n/m, (clause) => clause + [...new Set(implied)].join(""));
    const engine = new Engine({
      rules: [{ ...rule, paths: undefined, exclude: undefined }],
      exclude: [],
      teams: {},
      departures: [],
    });
    const [change] = await engine.update([{ path: "example.go", content: Buffer.from(`${text}\n`) }]);
    if (!change?.after?.isUnreadable) return change?.after?.violations.length ?? 0;
  }
  return undefined;
}
