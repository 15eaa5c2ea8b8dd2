import { STATEMENT_LISTS, withoutIndentation } from "@/rules/go/blocks";
import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { type Visit, defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const RUN_LENGTH = 3;
const TIMES = 3;

/** Equal for equal statements at any indentation, and computed without reading their text. */
function outline(statement: GoNode): number {
  const rows = statement.endRow - statement.row;
  const size = rows === 0 ? statement.end - statement.start : 200 + rows;
  return size * 31 + statement.source.text.charCodeAt(statement.start);
}

/** The groups of runs that share a key and hold enough that do not overlap. */
function repeated(runs: readonly GoNode[][], keyOf: (run: GoNode[]) => unknown): GoNode[][][] {
  const groups = new Map<unknown, GoNode[][]>();
  for (const run of runs) {
    const key = keyOf(run);
    if (!groups.get(key)?.push(run)) groups.set(key, [run]);
  }
  return [...groups.values()].filter((group) => {
    if (group.length < TIMES) return false;
    let count = 0;
    let end = 0;
    for (const run of group.sort((a, b) => a[0]!.start - b[0]!.start)) {
      if (run[0]!.start < end) continue;
      count++;
      end = run.at(-1)!.end;
    }
    return count >= TIMES;
  });
}

function visitor(declaration: GoNode, go: Visit<unknown, never>): void {
  const name = declaration.child("name");
  if (!name || !declaration.child("body")) return;
  const runs: GoNode[][] = [];
  for (const type of STATEMENT_LISTS) {
    for (const body of go.all(type, declaration)) {
      const statements = statementsOf(body);
      for (let end = RUN_LENGTH; end <= statements.length; end++)
        runs.push(statements.slice(end - RUN_LENGTH, end));
    }
  }
  const alike = repeated(runs, (run) => run.reduce((key, statement) => key * 8191 + outline(statement), 0));
  const [copies] = alike.flatMap((group) => repeated(group, (run) => run.map(withoutIndentation).join("\n")));
  const lines = copies?.[0]?.map(({ text }) => text.split("\n", 1)[0]!.slice(0, 60)) ?? [];
  const [telling] = lines.sort((a, b) => b.length - a.length);
  const advice = `${name.text} repeats the statements around \`${telling}\`: move them into a function or a loop`;
  go.expect(name, !copies, advice);
}

export default defineRule({
  id: "no-repetition",
  severity: "design",
  peers: [],
  docs: {
    summary: "Write a run of statements once, not three times in one function.",
    site: "A function or a method, outside tests.",
    why: "Copies drift apart: a fix reaches two of them and misses the third. They also hide the few lines in which the cases really differ.",
    bad: `func (p *printer) report() {
	p.title()
	p.flush()
	p.pages++
	p.header()
	p.body()
	p.flush()
	p.pages++
	p.header()
	p.index()
	p.flush()
	p.pages++
	p.header()
}`,
    good: `func (p *printer) report() {
	for _, section := range []func(){p.title, p.body, p.index} {
		section()
		p.flush()
		p.pages++
		p.header()
	}
}`,
    source: bestPractices,
    notes:
      "A run is 3 or more statements in a row, and it must stand 3 times or more, the same to the letter apart from indentation. Function literals count as part of the function around them.",
  },
  skips: (file) => file.isTest,
  visit: { function_declaration: visitor, method_declaration: visitor },
});
