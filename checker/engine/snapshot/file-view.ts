import type { Fact, GoFileInDetail, GoModule, Judge, MessageArguments } from "@/rules/rule";
import type { ChunkFact } from "@/checker/engine/chunk/result";
import type { Hunk } from "@/checker/engine/source/hunks";
import type { Chunk, SourceFile } from "@/checker/engine/source/source-file";
import { isSameJson } from "./same-json";

/** What a judge decided about one fact. It stays valid until an edit changes the facts. */
export interface Judgement {
  /** Undefined for the file's package clause. */
  fact: FileFact | undefined;
  /** Undefined if the site complies. */
  advice: string | undefined;
  words?: MessageArguments;
  /** True if the fact's fix must not be offered for this finding. */
  noFix?: boolean;
  /** The error, if the judge threw. This is then its only judgement on the file. */
  failure?: string;
}

export const NO_JUDGEMENTS: readonly Judgement[] = [];

/** Copies a list that will be held for long: an array that grew by `push` has unused capacity. */
export const compact = (judgements: readonly Judgement[] | undefined): readonly Judgement[] =>
  judgements?.length ? judgements.slice() : NO_JUDGEMENTS;

/** The file behind a view. */
export interface ViewedFile {
  readonly source: SourceFile;
  readonly module: GoModule | undefined;
  readonly goVersion: string | undefined;
  readonly isTest: boolean;
}

export class FileFact implements Fact<unknown> {
  data: unknown;

  constructor(
    readonly file: FileView,
    public site: ChunkFact,
    public chunkIndex: number,
  ) {
    this.data = site.data;
  }

  get chunk(): Chunk {
    return this.file.owner.source.chunks[this.chunkIndex]!;
  }
}

/** A file as one rule's judges see it. */
export class FileView implements GoFileInDetail<unknown> {
  facts: FileFact[] = [];
  readonly path: string;
  readonly isTest: boolean;
  /** True once a judge has read a line number. Its judgements may then change when code only shifts. */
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
    const { chunk, site } = fact as FileFact;
    return chunk.line + site.row;
  }

  /** Replaces a hunk's old facts with its new ones. Returns whether their data changed. */
  apply({ start, old, now }: Hunk, fresh: readonly FileFact[]): boolean {
    const { facts } = this;
    const first = this.firstFrom(start);
    const end = this.firstFrom(start + old.length);
    const shift = now.length - old.length;
    if (shift !== 0) for (let at = end; at < facts.length; at++) facts[at]!.chunkIndex += shift;
    if (fresh.length !== end - first) {
      this.facts = facts.slice(0, first).concat(fresh, facts.slice(end));
      return true;
    }
    let differs = false;
    // Update the facts in place, because judgements refer to these objects.
    for (let at = first; at < end; at++) {
      const fact = facts[at]!;
      const { site, data, chunkIndex } = fresh[at - first]!;
      differs ||= !isSameJson(fact.data, data);
      fact.site = site;
      fact.data = data;
      fact.chunkIndex = chunkIndex;
    }
    return differs;
  }

  /** The index of the first fact in or below a chunk. */
  private firstFrom(chunk: number): number {
    let low = 0;
    let high = this.facts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.facts[middle]!.chunkIndex < chunk) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A judge that hands each judgement to `record`, with the file that it is about. */
export function judgeFor(
  options: unknown,
  record: (view: FileView, judgement: Judgement) => void,
): Judge<unknown, unknown> {
  return {
    options,
    expect(at, complies, advice, details): void {
      const fact = at instanceof FileFact ? at : undefined;
      record(fact?.file ?? (at as FileView), {
        fact,
        advice: complies ? undefined : advice,
        words: complies ? undefined : details?.words,
        noFix: details?.noFix,
      });
    },
  };
}
