import type { GoNode } from "@/rules/go/node";
import type { Formatting } from "@/rules/go/view";
import { type ActiveRule, ruleOf } from "@/rules/policy/policy";
import { failureOf } from "@/checker/engine/failure";
import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import type { Probe } from "@/checker/engine/shapes/proofs";
import { formattingOf, probesFor } from "@/checker/engine/syntax/formatting";
import { type ChunkSyntax, parseChunk, readChunk } from "@/checker/engine/syntax/read-chunk";
import { symbolOf } from "@/checker/engine/syntax/symbols";
import type { ChunkJob, ChunkResult, RunOptions } from "./result";
import { type ActiveVisitor, Visitors, type VisitorsBySymbol } from "./visitors";
import { ChunkWalk } from "./walk";

interface Reading {
  job: ChunkJob;
  syntax: ChunkSyntax;
  probes: Set<Probe> | undefined;
}

function faulty(reason: string, row: number): ChunkResult {
  return {
    lines: 0,
    declarations: [],
    kept: [],
    broken: [],
    facts: [],
    directives: [],
    fault: { reason, row },
  };
}

/** Parses chunks and runs a policy's visitors on them. */
export class ChunkRunner {
  private readonly usesGofmt: boolean;
  private readonly visitors: Visitors;

  constructor(
    private readonly parser: GoParser,
    active: readonly ActiveRule[],
    private readonly options: RunOptions,
  ) {
    this.usesGofmt = active.some((rule) => ruleOf(rule).usesGofmt);
    this.visitors = new Visitors(active);
  }

  /** Each step takes all the chunks in turn, which keeps its code in the CPU's caches. */
  run(jobs: readonly ChunkJob[]): ChunkResult[] {
    const readings = jobs.map((job) => this.read(job));
    const formattings = readings.map((reading) =>
      this.usesGofmt && "job" in reading ? formattingOf(reading.job, reading.probes) : undefined,
    );
    return readings.map((reading, index) =>
      "job" in reading ? this.walk(reading, formattings[index]) : reading,
    );
  }

  private read(job: ChunkJob): Reading | ChunkResult {
    try {
      const read = this.options.withoutShapes ? parseChunk : readChunk;
      const syntax = read(this.parser, job.text, job.context.isFirst);
      const probes = this.usesGofmt ? probesFor(syntax) : undefined;
      // The layout is no longer needed, and keeping it would slow the garbage collector.
      syntax.layout = undefined;
      return { job, syntax, probes };
    } catch (error) {
      if (error instanceof Unreadable) return faulty(error.message, error.row ?? 0);
      throw error;
    }
  }

  private walk({ job, syntax }: Reading, formatting: Formatting | undefined): ChunkResult {
    let visitors = this.visitors.of(job.context);
    let failures: ChunkResult["failures"];
    for (;;) {
      const walk = new ChunkWalk(this.parser, job, syntax, formatting, this.options);
      const error = failureOf(() => visitAll(syntax, visitors, walk));
      if (error === undefined) return failures ? { ...walk.result, failures } : walk.result;
      // The walk starts again without the rule that threw.
      (failures ??= []).push([walk.rule, error]);
      visitors = visitors.map((alike) => alike?.filter(({ rule }) => rule !== walk.rule));
    }
  }
}

function visitAll(
  { nodes, symbols, comments }: ChunkSyntax,
  visitors: VisitorsBySymbol,
  walk: ChunkWalk,
): void {
  for (let at = 0; at < nodes.length; at++) {
    const interested = visitors[symbols[at]!];
    if (interested) visit(nodes[at]!, interested, walk);
  }
  const readers = visitors[symbolOf("comment")];
  if (readers) for (const comment of comments) visit(comment, readers, walk);
}

function visit(node: GoNode, visitors: readonly ActiveVisitor[], walk: ChunkWalk): void {
  for (const visitor of visitors) {
    walk.rule = visitor.rule;
    walk.options = visitor.options;
    visitor.visit(node, walk);
  }
}
