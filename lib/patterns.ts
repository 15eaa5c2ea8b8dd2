/** Matches what users write against paths and messages, in time that no pattern can blow up. */
import { LRUCache } from "lru-cache";
import { RE2JS, RE2JSException, RE2Set } from "re2js";
import { UsageError } from "./errors";
import { parseGlob } from "./globs";
import { regExpSize } from "./regexp-size";
import { clip } from "./text";

export type TextTest = (text: string) => boolean;

/** `x{1000}` is a thousand steps, and matching may take each of them for every character. */
const LARGEST_REGEXP = 20_000;
/** The characters of glob that one path may be run against. Real files reach a few hundred. */
const MOST_GLOB_WORK = 5_000;
const CACHE_BYTES = 512 * 1024;

export class TooManyGlobs extends UsageError {
  constructor(path: string) {
    super(`Too many globs apply to ${clip(path, 100)}: the limit is 5,000 characters of them for one path.`);
  }
}

/** A set of one, because only a set lets its cache of states be bounded. Accents match however they are stored. */
function compile(source: string, anchor: number): TextTest {
  const set = new RE2Set(anchor, 0, CACHE_BYTES);
  set.add(source.normalize());
  set.compile();
  return (text) => set.match(text.normalize()).length > 0;
}

/** Why a text is no Go regular expression, as a sentence; undefined if it is one. */
export function regExpMistake(source: string): string | undefined {
  if (regExpSize(source) > LARGEST_REGEXP) {
    return "With its repetitions written out, a regular expression may have at most 20,000 characters.";
  }
  try {
    RE2JS.compile(source.normalize());
    return undefined;
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return `This is not a Go regular expression: ${clip(error.message.replace(/^error parsing regexp: /, ""), 200)}.`;
  }
}

const regExps = new LRUCache<string, TextTest>({
  max: 5_000,
  memoMethod: (source) => compile(source, RE2Set.UNANCHORED),
});

/** Whether a Go regular expression matches anywhere in a text. Check a user's with `regExpMistake` first. */
export const goRegExp = (source: string): TextTest => regExps.memo(source);

interface Entry<Value> {
  glob: string;
  source: string;
  /** Text that every matching path holds. Looking for it first spares most paths the pattern. */
  literal: string;
  /** Whole file or folder names that every matching path has. */
  names: string[];
  values: Value[];
  test?: TextTest;
}

/** A path, or all that is below one. Long lists are mostly these, and they need no pattern. */
const PLAIN_GLOB = /^[\w.-]+(?:\/[\w.-]+)*(?:\/\*\*\/\*)?$/;
const BELOW = "**/*";

function entryOf<Value>(glob: string, value: Value): Entry<Value> {
  const { source, literals } = parseGlob(glob.normalize());
  const literal = literals.reduce((longest, next) => (next.length > longest.length ? next : longest));
  return {
    glob,
    source,
    literal,
    names: literals.flatMap((run) => run.split("/").slice(1, -1)),
    values: [value],
  };
}

/** Files each entry under its rarest name, or under "/" if it has none. */
function byRarestName<Value>(entries: readonly Entry<Value>[]): Map<string, Entry<Value>[]> {
  const uses = new Map<string, number>();
  for (const { names } of entries) for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  const filed = new Map<string, Entry<Value>[]>();
  for (const entry of entries) {
    const name = entry.names.reduce((a, b) => (uses.get(a)! < uses.get(b)! ? a : b), "/");
    if (!filed.get(name)?.push(entry)) filed.set(name, [entry]);
  }
  return filed;
}

/**
 * Finds the values whose globs match the whole of a path, in no set order. A path meets only the globs
 * that could match it, so there may be very many. Throws TooManyGlobs if too many could.
 */
export function globIndex<Value>(
  owners: Iterable<readonly [value: Value, globs: readonly string[]]>,
): (path: string) => Value[] {
  const entries = new Map<string, Entry<Value>>();
  /** By the path, or by the folder with its slash. */
  const plain = new Map<string, Value[]>();
  for (const [value, globs] of owners) {
    for (const glob of globs) {
      if (PLAIN_GLOB.test(glob)) {
        const place = glob.endsWith(BELOW) ? glob.slice(0, -BELOW.length) : glob;
        if (!plain.get(place)?.push(value)) plain.set(place, [value]);
      } else if (!entries.get(glob)?.values.push(value)) entries.set(glob, entryOf(glob, value));
    }
  }
  if (entries.size + plain.size === 0) return () => [];
  const filed = byRarestName([...entries.values()]);
  return (path) => {
    const padded = `/${path.normalize()}/`;
    const found = new Set<Value>();
    let allowance = MOST_GLOB_WORK / Math.ceil(padded.length / 500);
    for (let end = 0; end < path.length;) {
      end = path.indexOf("/", end) + 1 || path.length;
      const values = plain.get(path.slice(0, end));
      if (!values) continue;
      allowance -= end + values.length;
      if (allowance < 0) throw new TooManyGlobs(path);
      for (const value of values) found.add(value);
    }
    if (entries.size === 0) return [...found];
    for (const name of new Set(["/", ...padded.split("/")])) {
      for (const entry of filed.get(name) ?? []) {
        const mayMatch = padded.includes(entry.literal);
        allowance -= mayMatch ? entry.glob.length + entry.values.length : 0.1;
        if (allowance < 0) throw new TooManyGlobs(path);
        if (!mayMatch || !(entry.test ??= compile(entry.source, RE2Set.ANCHOR_BOTH))(path)) continue;
        for (const value of entry.values) found.add(value);
      }
    }
    return [...found];
  };
}

/** Whether any of the globs matches the whole of a path. Make it once, and test many paths. */
export function globMatcher(globs: readonly string[]): TextTest {
  const find = globIndex([[true, globs]]);
  return (path) => find(path).length > 0;
}

const withGroups = new LRUCache<string, RE2JS>({ max: 200, memoMethod: (source) => RE2JS.compile(source) });

/** Fills `$1` and `${name}` in a template as Go does; undefined unless the pattern matches the whole text. */
export function expandMatch(source: string, text: string, template: string): string | undefined {
  const pattern = withGroups.memo(source);
  const match = pattern.matcher(text);
  if (!match.matches()) return undefined;
  return template.replace(/\$(?:\{(\w+)\}|(\w+))/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare!;
    const group = /^\d+$/.test(name) ? Number(name) : pattern.namedGroups()[name];
    return (typeof group === "number" && group <= match.groupCount() && match.group(group)) || "";
  });
}
