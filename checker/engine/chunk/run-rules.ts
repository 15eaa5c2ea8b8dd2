import { setting } from "@/lib/settings";
import { type ActiveRule, ruleOf } from "@/rules/policy/policy";
import { failureOf } from "@/checker/engine/failure";
import { Unreadable } from "@/checker/engine/limits";
import type { GoParser } from "@/checker/engine/parser";
import { formattingOf } from "@/checker/engine/syntax/formatting";
import { type ChunkSyntax, parseChunk, readChunk } from "@/checker/engine/syntax/read-chunk";
import type { ChunkInput, ChunkResult } from "./result";
import { Visitors } from "./visitors";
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
      const syntax = this.read(this.parser, input.text, input.context.isFirst);
      const result = this.visit(input, syntax);
      // Garbage in the old heap that points at one node would keep the whole tree alive, at a sixth more CPU.
      for (const node of syntax.nodes) node.unlink();
      return result;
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
        walk.visitWith(visitors);
        walk.addSafeFixes(this.read);
      });
      if (error === undefined) return failures ? { ...walk.result, failures } : walk.result;
      // Start the walk again without the rule that threw.
      (failures ??= []).push([walk.rule, error]);
      visitors = visitors.filter(({ rule }) => rule !== walk.rule);
    }
  }
}
