import { codeownersPattern, patternProblem, type Dialect, type PathTest } from "./patterns";

export interface CodeownersFile {
  path: string;
  /** Null where git lacks its content. */
  text: string | null;
}

export interface Codeowners {
  /** The owners of a path as the file spells them: `@org/team`, `@user`, an address or `@@role`. */
  ownersOf(path: string): string[];
  /** One sentence for each line that is wrong. */
  problems: string[];
}

interface Section {
  /** The last line of the file comes first. */
  entries: { matches: PathTest; owners: string[] }[];
  exclusions: PathTest[];
}

/** GitHub's own limit. */
const LARGEST_FILE = 3 * 1024 * 1024;
const HANDLE = /^@[\w][\w.-]*(\/[\w][\w.-]*)*$/;
const ADDRESS = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;
const ROLE = /^@@(developer|maintainer|owner)s?$/i;
const HEADING = /^\^?\[([^\]]+)\](?:\[[^\]]*\])?(?:\s+(.*))?$/;
const EXCLUSION = /^!\S+\s*(#.*)?$/;

function hostDialect(url: string): Dialect | undefined {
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

/** Reads a CODEOWNERS file as the host of `url` would. A bad line is reported, and the rest applies. */
export function parseCodeowners({ path, text }: CodeownersFile, url: string): Codeowners {
  if (text === null || text.length > LARGEST_FILE) {
    const cause = text === null ? "its content is missing from the repository" : "it is over 3 MB";
    return { ownersOf: () => [], problems: [`${path} is not used: ${cause}.`] };
  }
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const dialect = dialectOf(url, path, lines);
  const problems: string[] = [];
  let section: Section = { entries: [], exclusions: [] };
  let defaults: string[] = [];
  const sections = new Map([["", section]]);

  lines.forEach((line, index) => {
    if (line === "" || line.startsWith("#")) return;
    const report = (problem: string): void => void problems.push(`${path} line ${index + 1}: ${problem}.`);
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
      section = sections.get(name) ?? { entries: [], exclusions: [] };
      sections.set(name, section);
      defaults = owners;
    } else if (pattern.startsWith("!")) {
      section.exclusions.push(codeownersPattern(pattern.slice(1), dialect));
    } else {
      const matches = codeownersPattern(pattern, dialect);
      section.entries.unshift({ matches, owners: owners.length > 0 ? owners : defaults });
    }
  });

  const ownersIn = ({ entries, exclusions }: Section, file: string): string[] =>
    exclusions.some((excludes) => excludes(file))
      ? []
      : (entries.find(({ matches }) => matches(file))?.owners ?? []);
  return { ownersOf: (file) => [...sections.values()].flatMap((each) => ownersIn(each, file)), problems };
}
