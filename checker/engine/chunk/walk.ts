import type { Place } from "@/rules/go/node";
import type { Formatting } from "@/rules/go/view";
import type { Details, Fix, Visit } from "@/rules/rule";
import type { GoParser } from "@/checker/engine/parser";
import type { ChunkSyntax } from "@/checker/engine/syntax/read-chunk";
import { directivesIn } from "./directives";
import { Outline } from "./outline";
import type { ChunkFix, ChunkJob, ChunkResult, FactSpot, RunOptions } from "./result";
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

/** One walk of a chunk, which serves each rule in turn and collects what they say. */
export class ChunkWalk extends ChunkView implements Visit<unknown, unknown> {
  readonly result: ChunkResult;
  options: unknown = undefined;
  rule = 0;
  private readonly outline: Outline;

  constructor(
    parser: GoParser,
    job: ChunkJob,
    syntax: ChunkSyntax,
    formatting: Formatting | undefined,
    private readonly run: RunOptions,
  ) {
    super(parser, job, syntax, formatting);
    this.outline = new Outline(syntax.root);
    this.result = {
      lines: nonBlankLines(job.text),
      declarations: this.outline.declarations,
      kept: [],
      broken: [],
      facts: [],
      directives: directivesIn(syntax),
    };
  }

  expect(at: Place, complies: boolean, advice: string, details?: Details): void {
    if (complies) {
      const offset = this.outline.offsetOf(at);
      const declaration = this.outline.indexAt(offset);
      this.result.kept.push(this.rule, declaration, at.row, this.outline.markOf(at, offset, declaration));
      return;
    }
    const { rule, declaration, row, column, length, mark } = this.spot(at, undefined, undefined);
    this.result.broken.push({
      rule,
      declaration,
      row,
      column,
      length,
      mark,
      message: advice,
      words: details?.words,
      fix: this.plain(details?.fix?.()),
      peerRows: details?.peerAt?.map((node): [number, number] => [node.row, node.endRow]),
    });
  }

  fact(at: Place, data: unknown, fix?: () => Fix | undefined): void {
    this.result.facts.push(this.spot(at, data, this.plain(fix?.())));
  }

  private spot(at: Place, data: unknown, fix: ChunkFix | undefined): FactSpot {
    const offset = this.outline.offsetOf(at);
    const declaration = this.outline.indexAt(offset);
    const mark = this.outline.markOf(at, offset, declaration);
    const { row, column, length = 0 } = at;
    return { rule: this.rule, declaration, row, column, length, mark, data, fix };
  }

  private plain(fix: Fix | undefined): ChunkFix | undefined {
    if (!fix) return undefined;
    if (!this.run.keepsEdits) return { edits: [] };
    return {
      edits: fix.edits.map(({ from, to = from, text }) => [from.start, to.end, text]),
      imports: fix.imports,
    };
  }
}
