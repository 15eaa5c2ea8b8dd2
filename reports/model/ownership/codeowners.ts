import { groupsOf, sumOf } from "@/lib/lists";
import { globIndex, TooManyGlobs } from "@/lib/patterns";
import { codeownersGlobs, patternProblem, type Dialect } from "./patterns";

export interface CodeownersFile {
  path: string;
  /** Null where git lacks its content. */
  text: string | null;
}

export interface Codeowners {
  /** The owners of a path as the file spells them: `@org/team`, `@user`, an address or `@@role`. */
  ownersOf(path: string): string[];
  /** The same, but only from lines for particular paths, and not from one that matches everything. */
  specificOwnersOf(path: string): string[];
  /** One sentence for each line that is wrong. `ownersOf` adds one if a path passes a limit. */
  problems: string[];
}

interface Line {
  index: number;
  /** Sections count in the order of their first headings. */
  section: number;
  /** Undefined for an exclusion. */
  owners: string[] | undefined;
  matchesEverything?: boolean;
}

/** GitHub's own limit. */
const LARGEST_FILE = 3 * 1024 * 1024;
const MOST_PROBLEMS = 100;
const MOST_OWNERS = 500;
const LONGEST_LINE = 20_000;
const HANDLE = /^@[\w][\w.-]*(\/[\w][\w.-]*)*$/;
const ADDRESS = /^[^\s@]+@[^\s@.]+\.[^\s@]+$/;
const ROLE = /^@@(developer|maintainer|owner)s?$/i;
const HEADING = /^\^?\[([^\]]+)\](?:\[[^\]]*\])?(?:\s(.*))?$/s;
/** `*`, `/`, `/**` and the like; also `*.go`, as only Go is measured. `/*` is only the root folder. */
const EVERYTHING = /^(?:\/|\/?\*\*\/?|(?:\/?\*\*\/)?\*(?:\.go)?)$/;
const EXCLUSION = /^!\S+(\s+#.*)?$/s;

export function hostDialect(url: string): Dialect | undefined {
  const host = /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?([^/:]+)/i.exec(url)?.[1] ?? "";
  return (["github", "gitlab"] as const).find((name) => host.toLowerCase().includes(name));
}

/** Where a repository's CODEOWNERS may be. The first that exists is the only one read. */
export function codeownersLocations(url: string): string[] {
  const shared = ["CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS"];
  return hostDialect(url) === "gitlab"
    ? [...shared, ".github/CODEOWNERS"]
    : [".github/CODEOWNERS", ...shared];
}

function dialectOf(url: string, path: string, lines: string[]): Dialect {
  if (path.startsWith(".gitlab/")) return "gitlab";
  const isGitLabOnly = (line: string): boolean =>
    HEADING.test(line) || EXCLUSION.test(line) || /^[^#]*\s@@/.test(line);
  return hostDialect(url) ?? (lines.some(isGitLabOnly) ? "gitlab" : "github");
}

/** Splits at white space that no backslash escapes. */
function wordsOf(line: string): string[] {
  return line.match(/(?:\\.|\S)+/g) ?? [];
}

function readOwners(words: string[], dialect: Dialect): { owners: string[]; stray?: string } {
  const isOwner = (word: string): boolean =>
    HANDLE.test(word) || ADDRESS.test(word) || (dialect === "gitlab" && ROLE.test(word));
  const comment = words.findIndex((word) => word.startsWith("#"));
  const beforeComment = comment < 0 ? words : words.slice(0, comment);
  // GitLab has no inline comments: it takes any owner named after a #.
  const owners = (dialect === "gitlab" ? words : beforeComment).filter(isOwner);
  return { owners, stray: beforeComment.find((word) => !isOwner(word)) };
}

/** The last matching line of each section, unless the section excludes the path. */
function decidingLines(matching: Line[]): Line[] {
  if (matching.length < 2) return matching;
  const latestFirst = matching.sort((a, b) => a.section - b.section || b.index - a.index);
  return groupsOf(latestFirst, ({ section }) => section).flatMap((lines) =>
    lines.every(({ owners }) => owners) ? [lines[0]] : [],
  );
}

function ownerFinder(
  file: string,
  entries: [Line, string[]][],
  problems: string[],
): (path: string, isSpecific: boolean) => string[] {
  const linesFor = globIndex(entries);
  let hasWarned = false;
  const giveUp = (cause: string): [] => {
    if (!hasWarned) problems.push(`${file} gives some paths no owner. ${cause}`);
    hasWarned = true;
    return [];
  };
  return (path, isSpecific) => {
    try {
      const owners = decidingLines(linesFor(path))
        .filter(({ matchesEverything }) => !(isSpecific && matchesEverything))
        .map((line) => line.owners ?? []);
      const isCrowded = sumOf(owners, ({ length }) => length) > MOST_OWNERS;
      return isCrowded ? giveUp(`A path may have at most ${MOST_OWNERS} owners.`) : owners.flat();
    } catch (error) {
      if (error instanceof TooManyGlobs) return giveUp(error.message);
      throw error;
    }
  };
}

/** Reads a CODEOWNERS file as the host of `url` would. A bad line is reported, and the rest applies. */
export function parseCodeowners({ path, text }: CodeownersFile, url: string): Codeowners {
  if (text === null || text.length > LARGEST_FILE) {
    const cause = text === null ? "its content is missing from the repository" : "it is over 3 MB";
    return { ownersOf: () => [], specificOwnersOf: () => [], problems: [`${path} is not used: ${cause}.`] };
  }
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const dialect = dialectOf(url, path, lines);
  const problems: string[] = [];
  const entries: [Line, string[]][] = [];
  let badLines = 0;
  let section = 0;
  let defaults: string[] = [];
  const sections = new Map([["", section]]);

  lines.forEach((line, index) => {
    if (line === "" || line.startsWith("#")) return;
    const report = (problem: string): void => {
      if (++badLines <= MOST_PROBLEMS) problems.push(`${path} line ${index + 1}: ${problem}.`);
    };
    if (line.length > LONGEST_LINE) return report("it is over 20,000 characters long");
    const heading = dialect === "gitlab" ? HEADING.exec(line) : null;
    const [pattern = "", ...rest] = heading ? ["", ...wordsOf(heading[2] ?? "")] : wordsOf(line);
    const problem = patternProblem(pattern, dialect);
    if (problem) return report(problem);

    const { owners, stray } = readOwners(rest, dialect);
    if (stray) {
      report(`"${stray.slice(0, 80)}" is not an @owner or an email address`);
      // GitHub skips such a line, and GitLab only the word.
      if (dialect === "github" || (!heading && owners.length === 0)) return;
    }
    if (heading) {
      const name = (heading[1] ?? "").trim().toLowerCase();
      section = sections.get(name) ?? sections.size;
      sections.set(name, section);
      defaults = owners;
    } else if (pattern.startsWith("!")) {
      entries.push([{ index, section, owners: undefined }, codeownersGlobs(pattern.slice(1), dialect)]);
    } else {
      const entry = {
        index,
        section,
        owners: owners.length > 0 ? owners : defaults,
        matchesEverything: EVERYTHING.test(pattern),
      };
      entries.push([entry, codeownersGlobs(pattern, dialect)]);
    }
  });
  if (badLines > MOST_PROBLEMS) problems.push(`${path} has ${badLines - MOST_PROBLEMS} more bad lines.`);
  const find = ownerFinder(path, entries, problems);
  return { ownersOf: (file) => find(file, false), specificOwnersOf: (file) => find(file, true), problems };
}
