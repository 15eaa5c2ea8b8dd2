import { OWN_NAME } from "@/checker/engine/chunk/result";
import { type FileReport, type Violation, linesAround } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { ReportChange } from "@/checker/engine/snapshot/tree";
import { STRINGS_AND_COMMENTS } from "@/checker/engine/syntax/repair";
import { Declarations, type Owner } from "./declarations";
import type { FilePair } from "./files";
import { Pairing, once } from "./pairing";

const NEARBY_ROWS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

// Most violations are in unchanged chunks. Their key packs chunk and row into a number, which is quick.
const ROW_SLOTS = 4096;

// Shorter code, such as `if err != nil { return err }`, is often written twice by chance.
const DISTINCTIVE_LENGTH = 32;

const squeezed = (text: string): string => text.replace(/[\s,;]+/g, "");

/** A violation's own code without comments and layout, if that is too long to be repeated by chance. */
function distinctiveCode(violation: Violation): string | undefined {
  const { row, column, length } = violation.site;
  if (length < DISTINCTIVE_LENGTH) return undefined;
  const lines = linesAround(violation);
  let text = lines[row]?.slice(column) ?? "";
  for (let next = row + 1; text.length < length && next < lines.length; next++) text += `\n${lines[next]}`;
  const code = squeezed(
    text.slice(0, length).replace(STRINGS_AND_COMMENTS, (match) => (match.startsWith("/") ? "" : match)),
  );
  return code.length >= DISTINCTIVE_LENGTH ? code : undefined;
}

function repeatsAmong<Key>(keys: readonly Key[]): Key[] {
  const seen = new Set<Key>();
  return keys.filter((key) => seen.has(key) || !seen.add(key));
}

/** Decides which violations after a commit are those from before it. */
export class Follower {
  readonly declarations: Declarations;
  private readonly pairOf = new Map<FileReport | undefined, FilePair>();
  private readonly remainingFolders: Set<string>;

  constructor(
    changes: readonly ReportChange[],
    private readonly pairs: readonly FilePair[],
    private readonly rules: RuleSet,
  ) {
    this.remainingFolders = new Set(
      changes.flatMap(({ path, folderRemains }) => (folderRemains ? dirOf(path) : [])),
    );
    this.declarations = new Declarations(this.pairs);
    for (const pair of this.pairs) this.pairOf.set(pair.before, pair).set(pair.after, pair);
  }

  /** Pairs the violations, trying the surest evidence first. */
  match(): Pairing<Violation> {
    const inOwner = (detail: (violation: Violation) => unknown) => (violation: Violation) =>
      this.isWhole(violation)
        ? undefined
        : `${this.owner(violation).id} ${violation.site.rule} ${String(detail(violation))}`;
    const before: Violation[] = [];
    const after: Violation[] = [];
    for (const pair of this.pairs) {
      for (const violation of pair.before?.violations ?? []) before.push(violation);
      for (const violation of pair.after?.violations ?? []) after.push(violation);
    }
    const pairing = new Pairing(before, after).byKey(
      ({ report, chunk, site }) => {
        const twin = this.declarations.twinId(report, chunk);
        return twin === undefined ? undefined : twin * ROW_SLOTS + (site.row % ROW_SLOTS);
      },
      ({ site: was }, { site: now }) =>
        was.rule === now.rule && was.row === now.row && was.column === now.column,
    );
    const siteOf = once(inOwner((each) => each.site.hash));
    const repeated = new Set([
      ...repeatsAmong(pairing.before.map(siteOf)),
      ...repeatsAmong(pairing.after.map(siteOf)),
    ]);
    return (
      pairing
        // Identical findings in one function are told apart by the lines around them.
        .byLikeness(
          once((each) => (repeated.has(siteOf(each)) ? this.surroundings(each) : new Set())),
          () => 0,
        )
        .byKey(siteOf)
        .byKey(inOwner((each) => each.message))
        // A local variable was renamed: the row is the same, and only names differ around it.
        .byKey(
          inOwner(
            (each) => `${each.site.row} ${this.around(each, 1).replace(/[\p{L}_][\p{L}\p{N}_]*/gu, "_")}`,
          ),
        )
        .byKey((each) =>
          this.isWhole(each) ? `${this.pairOf.get(each.report)!.id} ${each.site.rule}` : undefined,
        )
        .byKey((each) =>
          this.isOfPackage(each) ? `${each.site.rule} ${dirOf(each.report.path)}` : undefined,
        )
        .byKey((each) => (this.isOfPackage(each) ? `${each.site.rule} ${this.folderAfter(each)}` : undefined))
        // Statements moved to another function.
        .byKey(
          (each) => {
            const isInside = !this.isWhole(each) && each.site.hash !== OWN_NAME;
            return isInside
              ? `${each.site.rule} ${each.site.hash} ${each.message} ${this.around(each, 0)}`
              : undefined;
          },
          (was, now) => this.sharesNeighbour(was, now),
        )
        // An expression moved to another function, into other surroundings.
        .byKey((each) => {
          const code = this.isWhole(each) || each.site.hash === OWN_NAME ? undefined : distinctiveCode(each);
          return code && `${each.site.rule} ${each.message} ${code}`;
        })
    );
  }

  owner({ report, chunk, site }: Violation): Owner {
    return this.declarations.ownerOf(this.pairOf.get(report)!, report, chunk, site.declaration);
  }

  /** Whether a violation is about a whole file or package, and not about one declaration. */
  isWhole({ site, chunk }: Violation): boolean {
    return !chunk || this.rules.rules[site.rule]!.oneSitePer !== undefined;
  }

  /** Whether the rule no longer covers the violation's file, as after a move or a lower Go version. */
  isOutOfScope({ report, site }: Violation): boolean {
    return this.pairOf.get(report)!.after?.applies(site.rule) === false;
  }

  /** Whether the file or package that a violation was about is still there. */
  wholeSurvives(violation: Violation): boolean {
    const { after: file } = this.pairOf.get(violation.report)!;
    if (!this.isOfPackage(violation)) return file !== undefined;
    const folders = [dirOf(violation.report.path), this.folderAfter(violation)];
    return folders.some((folder) => this.remainingFolders.has(folder));
  }

  private isOfPackage({ site }: Violation): boolean {
    return this.rules.rules[site.rule]!.oneSitePer === "package";
  }

  /** The folder to which the files of a violation's folder moved, or else that folder itself. */
  private folderAfter({ report }: Violation): string {
    const folder = dirOf(report.path);
    if (this.pairOf.get(report)!.after === report) return folder;
    const moved = this.pairs.find(
      ({ before, after }) => before && after && dirOf(before.path) === folder && dirOf(after.path) !== folder,
    );
    return moved?.after ? dirOf(moved.after.path) : folder;
  }

  private surroundings(violation: Violation): Set<string> {
    if (this.isWhole(violation)) return new Set();
    const { rule, hash, row } = violation.site;
    const site = `${this.owner(violation).id} ${rule} ${hash}`;
    const lines = linesAround(violation);
    return new Set(NEARBY_ROWS.map((step) => `${site} ${step} ${squeezed(lines[row + step] ?? "")}`));
  }

  private around(violation: Violation, reach: number): string {
    const { row } = violation.site;
    return squeezed(
      linesAround(violation)
        .slice(Math.max(0, row - reach), row + reach + 1)
        .join(""),
    );
  }

  private sharesNeighbour(was: Violation, now: Violation): boolean {
    const line = (violation: Violation, step: number): string =>
      squeezed(linesAround(violation)[violation.site.row + step] ?? "");
    return [-1, 1].some((step) => /\w/.test(line(was, step)) && line(was, step) === line(now, step));
  }
}
