import { setting } from "@/lib/settings";
import type { GoNode } from "@/rules/go/node";
import { type ActiveRule, ruleOf } from "@/rules/policy/policy";
import { failureOf } from "@/checker/engine/failure";
import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import { formattingOf } from "@/checker/engine/syntax/formatting";
import { type ChunkSyntax, parseChunk, readChunk } from "@/checker/engine/syntax/read-chunk";
import { symbolOf } from "@/checker/engine/syntax/symbols";
import type { ChunkInput, ChunkResult } from "./result";
import { type ActiveVisitor, Visitors, type VisitorsBySymbol } from "./visitors";
import { ChunkWalk } from "./walk";

/** Parses chunks and runs a policy's visitors on them. */
export class ChunkRunner {
  private readonly read = setting("IDIOMETER_SHAPES") === "off" ? parseChunk : readChunk;
  private readonly usesGofmt: boolean;
  private readonly visitors: Visitors;

  constructor(
    private readonly parser: GoParser,
    active: readonly ActiveRule[],
  ) {
    this.usesGofmt = active.some((rule) => ruleOf(rule).usesGofmt);
    this.visitors = new Visitors(active);
  }

  run(input: ChunkInput): ChunkResult {
    try {
      return detach(this.visit(input, this.read(this.parser, input.text, input.context.isFirst)));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const fault = { reason: error.message, row: error.row ?? 0 };
      return { lines: 0, declarations: [], compliant: [], violations: [], facts: [], directives: [], fault };
    }
  }

  private visit(input: ChunkInput, syntax: ChunkSyntax): ChunkResult {
    const formatting = this.usesGofmt ? formattingOf(input, syntax) : undefined;
    let visitors = this.visitors.of(input.context);
    let failures: ChunkResult["failures"];
    for (;;) {
      const walk = new ChunkWalk(this.parser, input, syntax, formatting);
      const error = failureOf(() => {
        visitAll(syntax, visitors, walk);
        walk.addSafeFixes(this.read);
      });
      if (error === undefined) return failures ? { ...walk.result, failures } : walk.result;
      // Start the walk again without the rule that threw.
      (failures ??= []).push([walk.rule, error]);
      visitors = visitors.map((alike) => alike?.filter(({ rule }) => rule !== walk.rule));
    }
  }
}

/**
 * Copies a result through JSON. It then equals one that was read from the analysis cache, and its strings
 * no longer keep the chunk's whole text in memory. Compliant sites are only numbers, and need no copy.
 */
function detach(result: ChunkResult): ChunkResult {
  const copy = JSON.parse(JSON.stringify({ ...result, compliant: [] })) as ChunkResult;
  copy.compliant = result.compliant.slice();
  return copy;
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
