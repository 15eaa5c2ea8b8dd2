/** Applies a config's exclusions to the paths and findings of rules, through the rules' peers. */
import { posix } from "node:path";
import { LRUCache } from "lru-cache";
import { goRegExp } from "@/lib/patterns";
import { linterMessage } from "@/rules/peers";
import type { LinterCheck, MessageArguments } from "@/rules/rule";

/** It excludes what meets all of its conditions. Each but `linters` is a Go regular expression. */
export interface Exclusion {
  /** `staticcheck:ST` is those of staticcheck's checks that start with ST. */
  linters?: string[];
  path?: string;
  /** It does not apply to a path that matches any of these. */
  pathExcept?: string[];
  folder?: string;
  text?: string;
  source?: string;
  /** The ready-made set that it belongs to. */
  preset?: string;
}

export interface Exclusions {
  /** The folder of the repository that paths start from. */
  base: string;
  rules: Exclusion[];
  /** `generated: lax`: a file that merely looks generated is excluded too. */
  isLax: boolean;
}

/** How a config affects one rule. */
export interface CheckStates {
  /** For each of the rule's peers: enabled, turned off, or null where the config is silent. */
  peers: (boolean | null)[];
  /** The rule is also on through its pack, so it keeps the findings on which the config is silent. */
  isInPack: boolean;
}

/** Matching is bounded by the length of the line, and a line can be a whole file. */
const LONGEST_LINE = 2000;
/** Negated classes, which could match the stand-in for a word and not the word. */
const NEGATION = /\[\^|\\[BDPSW]/;

function names({ linters }: Exclusion, { linter, check = "" }: LinterCheck): boolean {
  return (
    linters?.some(
      (name) => name === linter || (name.includes(":") && `${linter}:${check}`.startsWith(name)),
    ) ?? true
  );
}

/** Whether an exclusion takes every finding of a peer, whatever its words, in the paths where it applies. */
export function silences(exclusion: Exclusion, peer: LinterCheck): boolean {
  const { text, source } = exclusion;
  if (source !== undefined || !names(exclusion, peer)) return false;
  if (text === undefined) return true;
  const filled = (word: string): string =>
    linterMessage({ ...peer, when: undefined, message: peer.message.replace(/\{\w+\}/g, word) })!;
  return !NEGATION.test(text) && ["\uE000", "\uE000".repeat(200)].map(filled).every(goRegExp(text));
}

/**
 * A rule is on if one of its matching checks is enabled. Otherwise a rule that a pack has stays on, unless the
 * config turns its check off. A rare message of a check that is otherwise excluded does not count as enabled,
 * because the rule would then look as if all code complied.
 */
export function isOff(peers: readonly LinterCheck[], { peers: states, isInPack }: CheckStates): boolean {
  const areOff = (isAmong: (peer: LinterCheck) => boolean): boolean => {
    const main = states.filter((_, at) => !peers[at]!.narrow && isAmong(peers[at]!));
    return main.length > 0 && main.every((state) => state === false);
  };
  const isLive = ({ linter, check }: LinterCheck, at: number): boolean =>
    states[at] === true && !areOff((peer) => peer.linter === linter && peer.check === check);
  if (peers.some(isLive)) return false;
  return !isInPack || peers.some(({ linter }) => areOff((peer) => peer.linter === linter));
}

function coversPath({ path, pathExcept, folder }: Exclusion, file: string): boolean {
  return (
    (path === undefined || goRegExp(path)(file)) &&
    !pathExcept?.some((source) => goRegExp(source)(file)) &&
    (folder === undefined || goRegExp(folder)(posix.dirname(file)))
  );
}

const pathFrom = (base: string, path: string): string =>
  base === "" ? path : posix.relative(`/${base}`, `/${path}`);

const isOfWholeFiles = ({ linters, text, source }: Exclusion): boolean => !linters && !text && !source;

/** Whether a file is excluded from every linter. */
export function excludesPath({ base, rules }: Exclusions, path: string): boolean {
  return rules.some((exclusion) => isOfWholeFiles(exclusion) && coversPath(exclusion, pathFrom(base, path)));
}

interface PathExclusions {
  exclusions: Exclusion[];
  /** The rules that have no sites there. */
  excluded: number[];
}

/** Rules are identified by index. The entry is undefined for a rule that the config does not affect. */
export class ExclusionFilter {
  private readonly byPath = new LRUCache<string, PathExclusions>({
    max: 50_000,
    memoMethod: (path) => this.judge(path),
  });
  /** Most paths meet the same few sets of exclusions. */
  private readonly bySet = new Map<string, PathExclusions>();

  constructor(
    private readonly exclusions: Exclusions,
    private readonly rules: readonly ({ peers: readonly LinterCheck[]; states: CheckStates } | undefined)[],
  ) {}

  excludedAt(path: string): readonly number[] {
    return this.byPath.memo(path).excluded;
  }

  /** A finding stays if an enabled check would report it. Otherwise a check that is off, or excludes it, drops it. */
  drops(rule: number, path: string, words: MessageArguments | undefined, lineText: () => string): boolean {
    if (!this.rules[rule]) return false;
    const { peers, states } = this.rules[rule];
    const { exclusions } = this.byPath.memo(path);
    let isDropped = !states.isInPack;
    for (const [at, peer] of peers.entries()) {
      const message = linterMessage(peer, words);
      if (message === undefined) continue;
      const excludes = (exclusion: Exclusion): boolean =>
        names(exclusion, peer) &&
        (exclusion.text === undefined || goRegExp(exclusion.text)(message.slice(0, LONGEST_LINE))) &&
        (exclusion.source === undefined || goRegExp(exclusion.source)(lineText().slice(0, LONGEST_LINE)));
      if (states.peers[at] === false || exclusions.some(excludes)) isDropped = true;
      else if (states.peers[at]) return false;
    }
    return isDropped;
  }

  private judge(path: string): PathExclusions {
    const { base, rules } = this.exclusions;
    const file = pathFrom(base, path);
    const applying = rules.flatMap((exclusion, at) =>
      path.endsWith(".go") && coversPath(exclusion, file) ? at : [],
    );
    const key = applying.join();
    if (!this.bySet.has(key)) this.bySet.set(key, this.judgeSet(applying.map((at) => rules[at]!)));
    return this.bySet.get(key)!;
  }

  private judgeSet(exclusions: Exclusion[]): PathExclusions {
    const isLeftOut = exclusions.some(isOfWholeFiles);
    const excluded = this.rules.flatMap((rule, index) => {
      if (!rule) return [];
      const { peers, states } = rule;
      const here = peers.map((peer, at) =>
        exclusions.some((each) => silences(each, peer)) ? false : states.peers[at]!,
      );
      return isLeftOut || isOff(peers, { ...states, peers: here }) ? index : [];
    });
    return { exclusions, excluded };
  }
}
