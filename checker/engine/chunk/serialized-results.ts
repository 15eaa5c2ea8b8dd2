import type { BrokenSpot, ChunkFix, ChunkResult, FactSpot } from "./result";

/**
 * Results on their way from a thread. Most of them is numbers, which cross as they are. The rest is JSON,
 * which is quicker than a structured clone of many small objects.
 */
export interface SerializedResults {
  numbers: Int32Array<ArrayBuffer>;
  json: string;
}

type Packed = Omit<ChunkResult, "kept" | "facts"> & {
  kept: number;
  facts: ([data: unknown] | [data: unknown, fix: ChunkFix])[];
};

const FACT_WIDTH = 6;
const NONE: never[] = [];

export function packResults(results: readonly ChunkResult[]): SerializedResults {
  const numbers = new Int32Array(
    results.reduce((sum, { kept, facts }) => sum + kept.length + facts.length * FACT_WIDTH, 0),
  );
  let at = 0;
  const packed = results.map((result): Packed => {
    for (const number of result.kept) numbers[at++] = number;
    const facts = result.facts.map((fact): Packed["facts"][number] => {
      numbers[at++] = fact.rule;
      numbers[at++] = fact.declaration;
      numbers[at++] = fact.row;
      numbers[at++] = fact.column;
      numbers[at++] = fact.length;
      numbers[at++] = fact.mark;
      return fact.fix ? [fact.data, fact.fix] : [fact.data];
    });
    return { ...result, kept: result.kept.length, facts };
  });
  return { numbers, json: JSON.stringify(packed) };
}

/** JSON leaves out what is undefined, and code that meets many kinds of object is slow. */
function inFull(spot: BrokenSpot): BrokenSpot {
  const { rule, declaration, row, column, length, mark, message, words, fix, peerRows } = spot;
  return { rule, declaration, row, column, length, mark, message, words, fix, peerRows };
}

export function unpackResults({ numbers, json }: SerializedResults): ChunkResult[] {
  let at = 0;
  const factOf = (fact: Packed["facts"][number]): FactSpot => ({
    rule: numbers[at++]!,
    declaration: numbers[at++]!,
    row: numbers[at++]!,
    column: numbers[at++]!,
    length: numbers[at++]!,
    mark: numbers[at++]!,
    data: fact[0],
    fix: fact.length > 1 ? fact[1] : undefined,
  });
  return (JSON.parse(json) as Packed[]).map((packed) => {
    const { lines, declarations, broken, directives, failures, fault } = packed;
    const kept = new Array<number>(packed.kept);
    for (let index = 0; index < kept.length; index++) kept[index] = numbers[at++]!;
    return {
      lines,
      declarations,
      kept,
      broken: broken.length > 0 ? broken.map(inFull) : NONE,
      facts: packed.facts.map(factOf),
      directives: directives.length > 0 ? directives : NONE,
      failures,
      fault,
    };
  });
}
