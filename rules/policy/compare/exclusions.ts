/** Finds the exclusions of one config that reach further than those of another. */
import { groupsOf } from "@/lib/lists";
import { CHOOSERS } from "@/rules/policy/golangci/checks";
import type { Exclusion } from "@/rules/policy/golangci/filter";
import { EVERY_PATH } from "@/rules/policy/golangci/stances";
import { DEFAULT_FOLDERS } from "@/rules/policy/golangci/version-1";
import { type Difference, listed, quoted } from "./difference";
import { alternativesOf, includesPattern } from "./patterns";

/** The linters that two configs both run, each with the checks that both run. */
export type Shared = ReadonlyMap<string, readonly string[] | undefined>;

/** Once this many characters of patterns are compared, only an identical exclusion counts as an old one. */
const MOST_WORK = 2_000_000;

/** Evens out the ways in which the two versions, and `golangci-lint migrate`, write one exclusion. */
export function normaliseExclusion({ folder, ...exclusion }: Exclusion): Exclusion[] {
  if (folder === DEFAULT_FOLDERS) return ["third_party$", "builtin$", "examples$"].map((path) => ({ path }));
  const pattern = (source: string | undefined, matchesAll: RegExp): string | undefined => {
    const bare = source?.replace(/^(?:\(\?i\))+/, "");
    return bare && !matchesAll.test(bare) ? bare : undefined;
  };
  const path = pattern(exclusion.path ?? folder, EVERY_PATH);
  const [text, source] = [exclusion.text, exclusion.source].map((each) => pattern(each, /^\.[*+]?$/));
  // A message belongs to one check anyway, whichever part of staticcheck is named.
  const linters = text ? exclusion.linters?.map(linterOf) : exclusion.linters;
  const entries = Object.entries({ ...exclusion, linters, path, text, source });
  return [Object.fromEntries(entries.filter(([, value]) => value !== undefined))];
}

const linterOf = (name: string): string => name.split(":")[0]!;

export const lintersOf = ({ linters = [] }: Exclusion): string[] =>
  [...new Set(linters.map(linterOf))].sort();

function describePresets(exclusions: readonly Exclusion[]): string {
  const presets = [...new Set(exclusions.flatMap(({ preset }) => preset ?? []))];
  return `the findings of the ${presets.length > 1 ? "presets" : "preset"} ${listed(presets.map(quoted))}`;
}

/** Such as "messages matching `SA1019` in `internal/`". */
export function describeExclusion({ preset, path, pathExcept, text, source }: Exclusion): string {
  if (preset) return describePresets([{ preset }]);
  const what = [text && `messages matching ${quoted(text)}`, source && `lines matching ${quoted(source)}`];
  const parts = [listed(what.flatMap((part) => part ?? []))].filter(Boolean);
  if (path) parts.push(parts.length > 0 ? `in ${quoted(path)}` : quoted(path));
  if (parts.length === 0) parts.push("everything");
  if (pathExcept) parts.push(`outside ${listed(pathExcept.map(quoted))}`);
  return parts.join(" ");
}

/** Version 1 can exclude a part of staticcheck, so that is compared part by part. */
function targetsOf(shared: Shared): string[] {
  return [...shared].flatMap(([linter, checks = []]) =>
    linter === "staticcheck" ? [...new Set(checks.map((check) => `${linter}:${check.slice(0, 2)}`))] : linter,
  );
}

const reaches = ({ linters }: Exclusion, target: string): boolean =>
  !linters || linters.includes(target) || linters.includes(linterOf(target));

/** Whether a pattern starts with the name of a check that is off anyway. */
function namesIdleCheck(text: string | undefined, linter: string, shared: Shared): boolean {
  const name = /^\^?([\w-]+(?=:)|[A-Z]+\d+\b)/.exec(text ?? "")?.[1] ?? "";
  return Boolean(CHOOSERS.get(linter)?.all.includes(name)) && !shared.get(linter)?.includes(name);
}

/** Whether some exclusion drops all of a check's findings, everywhere. */
export function isSilenced(exclusions: readonly Exclusion[], linter: string, check?: string): boolean {
  return exclusions.some(
    (each) =>
      !(each.path ?? each.pathExcept ?? each.source) &&
      reaches(each, `${linter}:${check?.slice(0, 2)}`) &&
      (each.text === undefined || (check !== undefined && includesPattern(each.text, `^${check}: `))),
  );
}

/** Each exclusion that drops something which `others` do not, with the linters for which it does. */
function findWider(
  exclusions: readonly Exclusion[],
  others: readonly Exclusion[],
  shared: Shared,
): Exclusion[] {
  const known = new Set(others.map((each) => JSON.stringify(each)));
  const allTargets = targetsOf(shared);
  let work = 0;
  const includes = (wide: string | undefined, narrow: string | undefined): boolean =>
    wide === undefined ||
    (narrow !== undefined &&
      (work += wide.length + narrow.length) <= MOST_WORK &&
      includesPattern(wide, narrow));
  const partsOf = (pattern: string | undefined): (string | undefined)[] =>
    pattern === undefined ? [undefined] : alternativesOf(pattern);

  return exclusions.flatMap((exclusion) => {
    if (known.has(JSON.stringify(exclusion))) return [];
    const candidates = (work > MOST_WORK ? [] : others).filter(
      ({ source, pathExcept = [] }) =>
        partsOf(exclusion.source).every((part) => includes(source, part)) &&
        pathExcept
          .flatMap(alternativesOf)
          .every((part) => exclusion.pathExcept?.some((own) => includes(own, part))),
    );
    const covered = new Set(allTargets.filter((target) => reaches(exclusion, target)));
    const targets = [...covered];
    for (const text of partsOf(exclusion.text)) {
      const ofText = candidates.filter((other) => includes(other.text, text));
      for (const path of partsOf(exclusion.path)) {
        if (work > MOST_WORK) covered.clear();
        if (covered.size === 0) break;
        const ofPath = ofText.filter((other) => includes(other.path, path));
        for (const target of covered) {
          if (
            !ofPath.some((other) => reaches(other, target)) &&
            !namesIdleCheck(text, linterOf(target), shared)
          )
            covered.delete(target);
        }
      }
    }
    const linters = targets.filter((target) => !covered.has(target));
    return linters.length === 0 ? [] : { ...exclusion, linters: exclusion.linters && linters };
  });
}

/** One phrase for the presets, and one for the other exclusions of the same linters. */
function phrasesOf(exclusions: readonly Exclusion[]): Pick<Difference, "text" | "linters" | "clue">[] {
  return groupsOf(exclusions, (each) => (each.preset ? undefined : lintersOf(each).join())).map((group) => {
    const [{ preset, path, text, source }] = group;
    const linters = [...new Set(group.flatMap(lintersOf))];
    if (preset) return { text: describePresets(group), linters, clue: preset };
    const what = listed([...new Set(group.map(describeExclusion))]);
    const from = linters.length > 0 ? ` from ${listed(linters)}` : "";
    return { text: what + from, linters, clue: text ?? source ?? linters[0] ?? path };
  });
}

export function compareExclusions(
  before: readonly Exclusion[],
  after: readonly Exclusion[],
  shared: Shared,
): Difference[] {
  return [
    ...phrasesOf(findWider(after, before, shared)).map((phrase) => ({
      ...phrase,
      weakens: true,
      text: `excluded ${phrase.text}`,
      state: `excludes ${phrase.text}`,
    })),
    ...phrasesOf(findWider(before, after, shared)).map(({ text, linters }) => ({
      linters,
      weakens: false,
      text: `stopped excluding ${text}`,
    })),
  ];
}
