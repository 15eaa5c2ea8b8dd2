import type { GoNode } from "../../../rules/go/node";
import type { Formatting } from "../../../rules/go/view";
import { type ActiveRule, ruleOf } from "../../../rules/policy/policy";
import type { FileKind, Rule, Visit } from "../../../rules/rule";
import { failureOf } from "../failure";
import { Unreadable } from "../limits";
import type { GoParser } from "../parser";
import type { Probe } from "../shapes/proofs";
import { formattingOf, probesFor } from "../syntax/formatting";
import { type ChunkSyntax, parseChunk, readChunk } from "../syntax/read-chunk";
import { symbolOf } from "../syntax/symbols";
import type { ChunkJob, ChunkResult, RunOptions } from "./result";
import { ChunkWalk } from "./walk";

interface Visitor {
  rule: number;
  options: unknown;
  visit(node: GoNode, go: Visit<unknown, unknown>): void;
}

type VisitorsBySymbol = (Visitor[] | undefined)[];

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
  private readonly rules: Rule[];
  private readonly usesGofmt: boolean;
  private readonly visitorsByKind = new Map<string, VisitorsBySymbol>();

  constructor(
    private readonly parser: GoParser,
    private readonly active: readonly ActiveRule[],
    private readonly options: RunOptions,
  ) {
    this.rules = active.map(ruleOf);
    this.usesGofmt = this.rules.some((rule) => rule.usesGofmt);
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
    let visitors = this.visitorsFor(job.context);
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

  private visitorsFor({ packageName, isTest }: FileKind): VisitorsBySymbol {
    const kind = `${isTest} ${packageName}`;
    const known = this.visitorsByKind.get(kind);
    if (known) return known;
    const bySymbol: VisitorsBySymbol = [];
    this.rules.forEach((rule, index) => {
      const { options } = this.active[index]!;
      if (rule.skips?.({ packageName, isTest }, options)) return;
      for (const [type, visitor] of Object.entries(rule.visit ?? {})) {
        (bySymbol[symbolOf(type)] ??= []).push({ rule: index, options, visit: visitor });
      }
    });
    this.visitorsByKind.set(kind, bySymbol);
    return bySymbol;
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

function visit(node: GoNode, visitors: readonly Visitor[], walk: ChunkWalk): void {
  for (const visitor of visitors) {
    walk.rule = visitor.rule;
    walk.options = visitor.options;
    visitor.visit(node, walk);
  }
}
