import { LRUCache } from "lru-cache";
import { type ActiveRule, ruleOf } from "@/rules/policy/policy";
import type { FileKind, Visitor } from "@/rules/rule";
import { symbolOf } from "@/checker/engine/syntax/symbols";
import type { ChunkContext } from "./result";

export interface ActiveVisitor {
  rule: number;
  options: unknown;
  symbol: number;
  visit: Visitor<unknown, unknown>;
}

export type VisitorsBySymbol = (ActiveVisitor[] | undefined)[];

const REMEMBERED_CHOICES = 2000;

/** Picks a policy's visitors that have something to look for in a chunk. */
export class Visitors {
  private readonly all: ActiveVisitor[];
  private readonly awaitedImports: Set<string>;
  private readonly skippedByKind = new Map<string, number[]>();
  private readonly choices = new LRUCache<string, VisitorsBySymbol>({ max: REMEMBERED_CHOICES });

  constructor(private readonly active: readonly ActiveRule[]) {
    this.all = active.flatMap((each, rule) =>
      Object.entries(ruleOf(each).visit ?? {}).map(([type, visit]) => ({
        rule,
        options: each.options,
        symbol: symbolOf(type),
        visit,
      })),
    );
    this.awaitedImports = new Set(this.all.flatMap(({ visit }) => visit.imports ?? []));
  }

  of({ packageName, isTest, imports }: ChunkContext): VisitorsBySymbol {
    const skipped = this.rulesThatSkip({ packageName, isTest });
    const used = imports.map(([, path]) => path).filter((path) => this.awaitedImports.has(path));
    const key = `${skipped.join()} ${used.join()}`;
    const known = this.choices.get(key);
    if (known) return known;
    const bySymbol: VisitorsBySymbol = [];
    for (const visitor of this.all) {
      const isWanted = visitor.visit.imports?.some((path) => used.includes(path)) ?? true;
      if (isWanted && !skipped.includes(visitor.rule)) (bySymbol[visitor.symbol] ??= []).push(visitor);
    }
    this.choices.set(key, bySymbol);
    return bySymbol;
  }

  private rulesThatSkip(file: FileKind): number[] {
    const kind = `${file.isTest} ${file.packageName}`;
    let skipped = this.skippedByKind.get(kind);
    if (skipped) return skipped;
    skipped = this.active.flatMap((each, rule) => (ruleOf(each).skips?.(file, each.options) ? rule : []));
    this.skippedByKind.set(kind, skipped);
    return skipped;
  }
}
