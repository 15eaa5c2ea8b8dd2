import type { Place, SyntaxType } from "@/rules/go/node";
import type { Formatting } from "@/rules/go/view";
import type { Details, Fix, Rows, Rule, Visit } from "@/rules/rule";
import { safeFixes } from "@/checker/engine/fixes/safe-fixes";
import type { GoParser } from "@/checker/engine/parser";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import { directivesIn } from "./directives";
import { Outline } from "./outline";
import type { ChunkFix, ChunkInput, ChunkResult, ChunkFact, ChunkViolation, Directive } from "./result";
import { type ChunkReader, ChunkView } from "./view";
import type { ActiveVisitor } from "./visitors";

interface FixHolder {
  fix?: ChunkFix;
}

function nonBlankLines(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) <= 32) continue;
    count++;
    at = text.indexOf("\n", at);
    if (at < 0) break;
  }
  return count;
}

const byPosition = (a: Place, b: Place): number => a.row - b.row || a.column - b.column;

/** One walk of a chunk, shared by all rules. It collects the sites and facts that they report. */
export class ChunkWalk extends ChunkView implements Visit<unknown, unknown> {
  readonly result: ChunkResult;
  options: unknown = undefined;
  rule = 0;
  private readonly outline: Outline;
  /** By rule. */
  private readonly proposed = new Map<number, Map<FixHolder, Fix>>();
  readonly possibleFindings: Visit<unknown, unknown>["possibleFindings"];

  constructor(parser: GoParser, input: ChunkInput, syntax: ChunkSyntax, formatting: Formatting | undefined) {
    super(parser, input, syntax, formatting);
    this.outline = new Outline(syntax.root);
    this.result = {
      lines: nonBlankLines(input.text),
      declarations: this.outline.declarations,
      compliant: [],
      violations: [],
      facts: [],
      directives: directivesIn(syntax),
    };
    let found: Map<Rule, Rows[]> | undefined;
    this.possibleFindings = (rule, options) => {
      found ??= new Map();
      if (!found.has(rule))
        found.set(rule, new ChunkWalk(parser, input, syntax, formatting).runAlone(rule, options));
      return found.get(rule)!;
    };
  }

  get directives(): readonly Directive[] {
    return this.result.directives;
  }

  private runAlone(rule: Rule, options: unknown): Rows[] {
    this.options = options;
    for (const [type, visit] of Object.entries(rule.visit ?? {}))
      for (const node of this.all(type as SyntaxType)) visit(node, this);
    const { violations, facts } = this.result;
    return [
      ...[...violations, ...facts].map(({ row }) => ({ row, endRow: row })),
      ...violations.flatMap(({ linterRows = [] }) => linterRows.map(([row, endRow]) => ({ row, endRow }))),
    ];
  }

  /** Each visitor sees all its nodes before the next begins, which keeps its code in the CPU's cache. */
  visitWith(visitors: readonly ActiveVisitor[]): void {
    for (const { rule, options, symbol, visit } of visitors) {
      const nodes = this.bySymbol[symbol];
      if (!nodes) continue;
      this.rule = rule;
      this.options = options;
      for (const node of nodes) visit(node, this);
    }
    this.result.violations.sort(byPosition);
    this.result.facts.sort(byPosition);
  }

  expect(at: Place, complies: boolean, advice: string, details?: Details): void {
    if (complies) {
      const offset = this.outline.offsetOf(at);
      const declaration = this.outline.indexAt(offset);
      const hash = this.outline.hashOf(at, offset, declaration);
      this.result.compliant.push({ rule: this.rule, declaration, row: at.row, hash });
      return;
    }
    const { rule, declaration, row, column, length, hash } = this.locate(at);
    const violation: ChunkViolation = {
      rule,
      declaration,
      row,
      column,
      length,
      hash,
      message: advice,
      words: details?.words,
      linterRows: details?.linterReportsAt?.map((node): [number, number] => [node.row, node.endRow]),
    };
    this.result.violations.push(violation);
    this.propose(violation, details?.fix?.());
  }

  fact(at: Place, data: unknown, fix?: () => Fix | undefined): void {
    const fact = this.locate(at, data);
    this.result.facts.push(fact);
    this.propose(fact, fix?.());
  }

  /** Gives the findings and facts those of their fixes that are safe. Call it after the visitors. */
  addSafeFixes(read: ChunkReader): void {
    for (const [rule, proposed] of this.proposed) {
      this.rule = rule;
      const safe = safeFixes([...proposed.values()], this, read);
      for (const [holder, fix] of proposed) holder.fix = safe.get(fix);
    }
  }

  private propose(holder: FixHolder, fix: Fix | undefined): void {
    if (!fix) return;
    const proposed = this.proposed.get(this.rule) ?? new Map<FixHolder, Fix>();
    this.proposed.set(this.rule, proposed.set(holder, fix));
  }

  private locate(at: Place, data?: unknown): ChunkFact {
    const offset = this.outline.offsetOf(at);
    const declaration = this.outline.indexAt(offset);
    const hash = this.outline.hashOf(at, offset, declaration);
    const { row, column, length = 0 } = at;
    return { rule: this.rule, declaration, row, column, length, hash, data };
  }
}
