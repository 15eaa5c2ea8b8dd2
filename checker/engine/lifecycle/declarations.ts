import type { Declaration } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import type { Chunk } from "@/checker/engine/source/source-file";
import type { FileReport } from "@/checker/engine/snapshot/report";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { FilePair } from "./files";
import { Pairing, likeness, push } from "./pairing";
import { tokenRuns } from "./token-runs";

/** The declaration that a site is in. It has the same id before and after the commit. */
export interface Owner {
  id: string;
  /** True if it exists both before and after the commit. */
  survives: boolean;
  /** True if the commit did not change its chunk. */
  isUntouched: boolean;
}

/** A declaration in a chunk that the commit added, changed or deleted. */
interface Candidate {
  pair: FilePair;
  report: FileReport;
  chunk: Chunk;
  declaration: Declaration;
  owner: Owner;
  features?: Set<number>;
}

// A declaration that is both renamed and moved must be more alike than one that is only one of them.
const LIKENESS = { renamedOrMoved: 0.6, renamedAndMoved: 0.8 };

function featuresOf(candidate: Candidate): Set<number> {
  const { report, chunk, declaration } = candidate;
  return (candidate.features ??= tokenRuns(
    report.source!.bytes.subarray(chunk.start, chunk.end),
    declaration,
  ));
}

const keyOf = ({ declaration }: Candidate): string => `${declaration.kind} ${declaration.name}`;
// A package may declare `_` and `init` many times.
const isUnique = ({ declaration }: Candidate): boolean =>
  declaration.name !== "_" && declaration.name !== "init";

/** Follows every declaration of the files that a commit touched. */
export class Declarations {
  /** For each version of a file, the chunks that the other version lacks. */
  readonly changed = new Map<FileReport, Chunk[]>();
  private readonly owners = new Map<Chunk, Owner[]>();
  /** For each chunk of a file, the id that it shares with its twin in the other version, or 0 if it has none. */
  private readonly twinIds = new Map<FileReport, number[]>();
  private twinCount = 0;

  constructor(pairs: readonly FilePair[]) {
    const before: Candidate[] = [];
    const after: Candidate[] = [];
    for (const pair of pairs) {
      const [gone, fresh] = this.pairUnchangedChunks(pair);
      if (pair.before) this.addCandidates(pair, pair.before, gone, before);
      if (pair.after) this.addCandidates(pair, pair.after, fresh, after);
    }
    const { pairs: matches } = new Pairing(before, after)
      .byKey((each) => (isUnique(each) ? `${each.pair.id} ${keyOf(each)}` : undefined))
      .byKey((each) => (isUnique(each) ? `${dirOf(each.report.path)} ${keyOf(each)}` : undefined))
      .byKey(
        (each) => (isUnique(each) ? keyOf(each) : undefined),
        (a, b) => likeness(featuresOf(a), featuresOf(b)) >= LIKENESS.renamedOrMoved,
      )
      .byKey((each) =>
        isUnique(each) ? `${each.pair.id} ${keyOf(each).toLowerCase().replaceAll("_", "")}` : undefined,
      )
      .byLikeness(featuresOf, (a, b) => {
        if (a.declaration.kind !== b.declaration.kind) return Infinity;
        return a.pair === b.pair || keyOf(a) === keyOf(b)
          ? LIKENESS.renamedOrMoved
          : LIKENESS.renamedAndMoved;
      })
      .byKey((each) => `${each.pair.id} ${keyOf(each)}`);
    for (const [was, now] of matches) {
      now.owner.id = was.owner.id;
      now.owner.survives = was.owner.survives = true;
    }
  }

  /** An id that an unchanged chunk has both before and after the commit; undefined if it changed. */
  twinId(report: FileReport, chunk: Chunk | undefined): number | undefined {
    return (chunk && this.twinIds.get(report)?.[chunk.index]) || undefined;
  }

  ownerOf(pair: FilePair, report: FileReport, chunk: Chunk | undefined, index: number): Owner {
    const twin = this.twinId(report, chunk);
    const kind = chunk ? resultOf(chunk).declarations[index]!.kind : "package";
    // A file has one of each of these, however many chunks they fill.
    if (!chunk || kind === "package" || kind === "import" || kind === "comments") {
      const survives = pair.before !== undefined && pair.after !== undefined;
      return { id: `${pair.id} ${kind}`, survives, isUntouched: twin !== undefined };
    }
    if (twin === undefined) return this.owners.get(chunk)![index]!;
    return { id: `${twin}.${index}`, survives: true, isUntouched: true };
  }

  private pairUnchangedChunks({ before, after }: FilePair): [Chunk[], Chunk[]] {
    const old = before?.source?.chunks ?? [];
    const now = after?.source?.chunks ?? [];
    const [oldIds, newIds] = [old, now].map(({ length }) => new Array<number>(length).fill(0)) as [
      number[],
      number[],
    ];
    if (before) this.twinIds.set(before, oldIds);
    if (after) this.twinIds.set(after, newIds);
    let same = 0;
    for (; same < old.length && old[same]!.analysis === now[same]?.analysis; same++)
      oldIds[same] = newIds[same] = ++this.twinCount;
    const waiting = new Map<string, Chunk[]>();
    for (const chunk of old.slice(same)) push(waiting, chunk.analysis!.key, chunk);
    for (const chunk of now.slice(same)) {
      const twin = waiting.get(chunk.analysis!.key)?.shift();
      if (twin) oldIds[twin.index] = newIds[chunk.index] = ++this.twinCount;
    }
    return [old.filter(({ index }) => oldIds[index] === 0), now.filter(({ index }) => newIds[index] === 0)];
  }

  private addCandidates(pair: FilePair, report: FileReport, chunks: Chunk[], candidates: Candidate[]): void {
    this.changed.set(report, chunks);
    for (const chunk of chunks) {
      const chunkId = this.owners.size;
      const owners = resultOf(chunk).declarations.map((declaration, index) => {
        const owner = { id: `#${chunkId}.${index}`, survives: false, isUntouched: false };
        if (declaration.name !== "") candidates.push({ pair, report, chunk, declaration, owner });
        return owner;
      });
      this.owners.set(chunk, owners);
    }
  }
}
