import type { Place } from "@/rules/go/node";
import type { Formatting } from "@/rules/go/view";
import type { Details, Fix, Visit } from "@/rules/rule";
import type { GoParser } from "@/checker/engine/parser";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import { directivesIn } from "./directives";
import { Outline } from "./outline";
import type { ChunkFix, ChunkInput, ChunkResult, ChunkFact } from "./result";
import { ChunkView } from "./view";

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

/** One walk of a chunk, shared by all rules. It collects the sites and facts that they report. */
export class ChunkWalk extends ChunkView implements Visit<unknown, unknown> {
  readonly result: ChunkResult;
  options: unknown = undefined;
  rule = 0;
  private readonly outline: Outline;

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
  }

  expect(at: Place, complies: boolean, advice: string, details?: Details): void {
    if (complies) {
      const offset = this.outline.offsetOf(at);
      const declaration = this.outline.indexAt(offset);
      const hash = this.outline.hashOf(at, offset, declaration);
      this.result.compliant.push({ rule: this.rule, declaration, row: at.row, hash });
      return;
    }
    const { rule, declaration, row, column, length, hash } = this.locate(at, undefined, undefined);
    this.result.violations.push({
      rule,
      declaration,
      row,
      column,
      length,
      hash,
      message: advice,
      words: details?.words,
      fix: this.toChunkFix(details?.fix?.()),
      peerRows: details?.peerAt?.map((node): [number, number] => [node.row, node.endRow]),
    });
  }

  fact(at: Place, data: unknown, fix?: () => Fix | undefined): void {
    this.result.facts.push(this.locate(at, data, this.toChunkFix(fix?.())));
  }

  private locate(at: Place, data: unknown, fix: ChunkFix | undefined): ChunkFact {
    const offset = this.outline.offsetOf(at);
    const declaration = this.outline.indexAt(offset);
    const hash = this.outline.hashOf(at, offset, declaration);
    const { row, column, length = 0 } = at;
    return { rule: this.rule, declaration, row, column, length, hash, data, fix };
  }

  private toChunkFix(fix: Fix | undefined): ChunkFix | undefined {
    if (!fix) return undefined;
    return {
      edits: fix.edits.map(({ from, to = from, text }) => [from.start, to.end, text]),
      imports: fix.imports,
    };
  }
}
