import type { ConfigChange } from "@/lib/config-changes";
import { formatCount } from "@/lib/format";
import { clip, markCode } from "@/lib/text";

/** One way in which two configs differ. */
export interface Difference extends Omit<ConfigChange, "line"> {
  /** The same in the present tense, such as "does not run gosec". Only a weakening needs it. */
  state?: string;
  /** Text to look for in the newer file, to find the line. */
  clue?: string;
}

const MOST_LISTED = 12;
const MOST_CHANGES = 100;

/** "a, b and c". A long list ends with how many more there are. */
export function listed(items: readonly string[]): string {
  const shown = items.length > MOST_LISTED ? items.slice(0, MOST_LISTED - 2) : items;
  const more = shown === items ? [] : [`${formatCount(items.length - shown.length)} more`];
  return new Intl.ListFormat("en-GB").format([...shown.map((item) => clip(item, 200)), ...more]);
}

/** A value from a config, on one line and in backticks. */
export const quoted = (value: string): string => markCode(clip(value, 120));

export function without<Item>(items: readonly Item[], others: readonly Item[]): Item[] {
  const unwanted = new Set(others);
  return items.filter((item) => !unwanted.has(item));
}

/**
 * Puts the weakenings first and gives each difference a line: the first one from where the texts part
 * that has its clue, or else that place itself.
 */
export function toChanges(differences: readonly Difference[], before: string, after: string): ConfigChange[] {
  const [oldLines, lines] = [before.toLowerCase().split("\n"), after.toLowerCase().split("\n")];
  const known = new Set(oldLines);
  const parted = Math.max(
    0,
    lines.findIndex((line, index) => line !== oldLines[index]),
  );
  const lineOf = (clue: string | undefined): number => {
    const mentions = (line: string, index: number): boolean =>
      clue !== undefined && index >= parted && line.includes(clue.toLowerCase()) && !/^\s*#/.test(line);
    const inNewLine = lines.findIndex((line, index) => !known.has(line) && mentions(line, index));
    return Math.max(parted, inNewLine < 0 ? lines.findIndex(mentions) : inNewLine) + 1;
  };
  const sorted = differences.toSorted((a, b) => Number(b.weakens) - Number(a.weakens));
  const rest = sorted.splice(MOST_CHANGES);
  if (rest[0]) sorted.push({ ...rest[0], linters: [], text: `${formatCount(rest.length)} more changes` });
  return sorted.map(({ text, weakens, linters, clue }) => ({ text, weakens, linters, line: lineOf(clue) }));
}
