import { LRUCache } from "lru-cache";
import { TimeBudget } from "@/rules/policy/custom/time-limit";
import { type ActiveRule, CUSTOM_PACK, ruleOf } from "@/rules/policy/policy";
import type { FileKind, Visitor } from "@/rules/rule";
import { symbolOf } from "@/checker/engine/syntax/symbols";
import type { ChunkContext } from "./result";

export interface ActiveVisitor {
  rule: number;
  options: unknown;
  symbol: number;
  visit: Visitor<unknown, unknown>;
}

const REMEMBERED_CHOICES = 2000;

/** The visitor of a custom rule, whose time counts against its policy's allowance. */
function withinBudget(
  budget: TimeBudget,
  ruleId: string,
  visit: ActiveVisitor["visit"],
): ActiveVisitor["visit"] {
  const timed: ActiveVisitor["visit"] = (node, view) =>
    budget.spend(ruleId, view, node.text.length, () => visit(node, view));
  return Object.assign(timed, visit);
}

/** Picks a policy's visitors that have something to look for in a chunk. */
export class Visitors {
  private readonly all: ActiveVisitor[];
  private readonly awaitedImports: Set<string>;
  private readonly skippedByKind = new Map<string, number[]>();
  private readonly choices = new LRUCache<string, ActiveVisitor[]>({ max: REMEMBERED_CHOICES });

  constructor(private readonly active: readonly ActiveRule[]) {
    const budget = new TimeBudget();
    this.all = active.flatMap((each, rule) =>
      Object.entries(ruleOf(each).visit ?? {}).map(([type, visit]) => ({
        rule,
        options: each.options,
        symbol: symbolOf(type),
        visit: each.pack === CUSTOM_PACK ? withinBudget(budget, each.id, visit) : visit,
      })),
    );
    this.awaitedImports = new Set(this.all.flatMap(({ visit }) => visit.imports ?? []));
  }

  of({ packageName, isTest, imports }: ChunkContext): ActiveVisitor[] {
    const skipped = this.rulesThatSkip({ packageName, isTest });
    const used = imports.map(([, path]) => path).filter((path) => this.awaitedImports.has(path));
    const key = `${skipped.join()} ${used.join()}`;
    const known = this.choices.get(key);
    if (known) return known;
    const chosen = this.all.filter(
      ({ rule, visit }) =>
        !skipped.includes(rule) && (visit.imports?.some((path) => used.includes(path)) ?? true),
    );
    this.choices.set(key, chosen);
    return chosen;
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
