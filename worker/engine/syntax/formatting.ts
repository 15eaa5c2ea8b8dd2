import type { Formatting } from "../../../rules/go/view";
import { Recent } from "../recent";
import { type GofmtResult, gofmt } from "./gofmt";
import { type Region, visitRegions } from "./regions";
import type { Syntax } from "./subtrees";

const STAND_IN_HEADER = "package p\n\n";
const STAND_IN_ROWS = 2;
// Below these sizes, remembering costs more than formatting.
const MIN_CHUNK_LENGTH = 400;
const MIN_REGION_LENGTH = 50;
const REMEMBERED_CHARACTERS = 8_000_000;

/** gofmt on one chunk. Chunks end at blank lines, which no alignment crosses. */
export function gofmtChunk(text: string, isFirst: boolean): GofmtResult {
  return gofmt(isFirst ? text : STAND_IN_HEADER + text);
}

/** A chunk in which a stand-in replaces each region that is known to be formatted. */
interface Abridged {
  rows: string[];
  /** Each row's number in the whole chunk. */
  origins: number[];
  /** The regions left in, each with its key. */
  unproven: (Region & { key: string })[];
}

/** Asks gofmt about chunks. Most edits touch a few lines of a long function: it is spared the rest. */
export class FormatChecker {
  private readonly formatted = new Recent<true>(REMEMBERED_CHARACTERS);

  check({ root, comments }: Syntax, isFirst: boolean, hasTidyGap: boolean): Formatting {
    const { text } = root.source;
    // A block comment can hide what looks like a blank line or a brace.
    const canAbridge =
      text.length >= MIN_CHUNK_LENGTH && comments.every(({ start }) => text[start + 1] === "/");
    const { rows, origins, unproven } = this.abridge(text, canAbridge ? root : undefined);
    const result = gofmtChunk(rows.join("\n"), isFirst);
    if (result.outcome === "invalid" || result.outcome === "crashed") return { verdict: "rejected" };

    const lastRow = origins.at(-1)! - (rows.at(-1) === "" ? 1 : 0);
    let [firstWrong, lastWrong] = [Infinity, Infinity];
    if (result.outcome === "changed") {
      const wanted = result.text.split("\n").slice(isFirst ? 0 : STAND_IN_ROWS);
      const shift = wanted.length - rows.length;
      firstWrong = origins[rows.findIndex((row, at) => row !== wanted[at])] ?? lastRow;
      lastWrong = Math.max(
        firstWrong,
        origins[rows.findLastIndex((row, at) => row !== wanted[at + shift])] ?? 0,
      );
    }
    for (const { firstRow, lastRow: end, key } of unproven) {
      if (end + 1 < firstWrong || firstRow - 1 > lastWrong) this.formatted.set(key, true, key.length);
    }
    if (firstWrong === Infinity && hasTidyGap) return { verdict: "formatted" };
    return { verdict: "unformatted", row: Math.min(firstWrong, lastRow) };
  }

  private abridge(text: string, root: Syntax["root"] | undefined): Abridged {
    const whole = text.split("\n");
    const abridged: Abridged = { rows: [], origins: [], unproven: [] };
    const rowStarts = [0];
    for (const row of root ? whole : []) rowStarts.push(rowStarts.at(-1)! + row.length + 1);
    let next = 0;
    const copyUpTo = (end: number): void => {
      for (; next < end; next++) {
        abridged.rows.push(whole[next]!);
        abridged.origins.push(next);
      }
    };
    const enter = (region: Region): boolean => {
      const [start, end] = [rowStarts[region.firstRow]!, rowStarts[region.lastRow + 1]!];
      if (end - start < MIN_REGION_LENGTH) return false;
      const key = text.slice(start, end) + region.standIn;
      if (!this.formatted.get(key, key.length)) return abridged.unproven.push({ ...region, key }) > 0;
      copyUpTo(region.firstRow);
      abridged.rows.push(region.standIn);
      abridged.origins.push(next);
      next = region.lastRow + 1;
      return false;
    };
    if (root) visitRegions(root, whole, enter);
    copyUpTo(whole.length);
    return abridged;
  }
}
