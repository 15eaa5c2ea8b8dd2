import type { Fact, GoFileInDetail, GoModule, Judge, Words } from "@/rules/rule";
import type { FactSpot } from "@/checker/engine/chunk/result";
import type { Hunk } from "@/checker/engine/source/hunks";
import type { PlacedChunk, SourceFile } from "@/checker/engine/source/source-file";
import { isSameJson } from "./same-json";

/** The verdict on a fact of a file. It outlives edits that keep the facts. */
export interface Verdict {
  /** Undefined for the file's package clause. */
  fact: PlacedFact | undefined;
  /** Undefined if the site complies. */
  advice: string | undefined;
  words?: Words;
  /** The fact's fix does not suit this finding. */
  noFix?: boolean;
  /** What the judge threw. It then has no other verdict on the file. */
  failure?: string;
}

export const NO_VERDICTS: readonly Verdict[] = [];

/** A list that has grown has room to spare, and a copy has none. */
export const toKeep = (verdicts: readonly Verdict[] | undefined): readonly Verdict[] =>
  verdicts?.length ? verdicts.slice() : NO_VERDICTS;

/** The file behind a view. */
export interface ViewedFile {
  readonly source: SourceFile;
  readonly module: GoModule | undefined;
  readonly goVersion: string | undefined;
  readonly isTest: boolean;
}

export class PlacedFact implements Fact<unknown> {
  data: unknown;

  constructor(
    readonly file: FileView,
    public spot: FactSpot,
    /** The index of its chunk. */
    public chunk: number,
  ) {
    this.data = spot.data;
  }

  get placed(): PlacedChunk {
    return this.file.owner.source.chunks[this.chunk]!;
  }
}

/** A file as one rule's judges see it. */
export class FileView implements GoFileInDetail<unknown> {
  facts: PlacedFact[] = [];
  readonly path: string;
  readonly isTest: boolean;
  /** A judge has asked about lines, so its verdicts may change when code merely shifts. */
  hasShownLines = false;

  constructor(readonly owner: ViewedFile) {
    this.path = owner.source.path;
    this.isTest = owner.isTest;
  }

  get packageName(): string {
    return this.owner.source.header.packageName;
  }

  get module(): GoModule | undefined {
    return this.owner.module;
  }

  get goVersion(): string | undefined {
    return this.owner.goVersion;
  }

  get lineCount(): number {
    this.hasShownLines = true;
    return this.owner.source.lineCount;
  }

  lineOf(fact: Fact<unknown>): number {
    this.hasShownLines = true;
    const { placed, spot } = fact as PlacedFact;
    return placed.line + spot.row;
  }

  /** Puts a hunk's new facts in the place of its old ones, and tells whether a judge would see a difference. */
  apply({ start, old, now }: Hunk, fresh: readonly PlacedFact[]): boolean {
    const { facts } = this;
    const first = this.firstFrom(start);
    const end = this.firstFrom(start + old.length);
    const shift = now.length - old.length;
    if (shift !== 0) for (let at = end; at < facts.length; at++) facts[at]!.chunk += shift;
    if (fresh.length !== end - first) {
      this.facts = facts.slice(0, first).concat(fresh, facts.slice(end));
      return true;
    }
    let differs = false;
    // Verdicts hold on to these objects.
    for (let at = first; at < end; at++) {
      const fact = facts[at]!;
      const { spot, data, chunk } = fresh[at - first]!;
      differs ||= !isSameJson(fact.data, data);
      fact.spot = spot;
      fact.data = data;
      fact.chunk = chunk;
    }
    return differs;
  }

  /** The index of the first fact in or below a chunk. */
  private firstFrom(chunk: number): number {
    let low = 0;
    let high = this.facts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.facts[middle]!.chunk < chunk) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A judge that hands each verdict to `record`, with the file that it is about. */
export function judgeFor(
  options: unknown,
  record: (view: FileView, verdict: Verdict) => void,
): Judge<unknown, unknown> {
  return {
    options,
    expect(at, complies, advice, details): void {
      const fact = at instanceof PlacedFact ? at : undefined;
      record(fact?.file ?? (at as FileView), {
        fact,
        advice: complies ? undefined : advice,
        words: complies ? undefined : details?.words,
        noFix: details?.noFix,
      });
    },
  };
}
