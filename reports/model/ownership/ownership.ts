import { setImmediate } from "node:timers/promises";
import { groupsOf } from "@/lib/lists";
import { globIndex } from "@/lib/patterns";
import type { FileRow } from "@/prisma/store/reports/histories";
import { oncePer } from "@/reports/model/cache";
import type { Codeowners } from "./codeowners";
import { presentPaths } from "./present-paths";
import { teamKey, teamName } from "./team-name";

/** The files that the same teams own. */
export interface OwnedFiles {
  /** Empty where no path gives them to a team. */
  teams: string[];
  /** How many of them are Go files of the newest commit. */
  goFiles: number;
}

export interface Ownership {
  /** In the order of their first files, so that new files leave the old ones' groups as they are. */
  groups: OwnedFiles[];
  /** By the file's id. */
  groupOfFile: number[];
  /** Today's files for which CODEOWNERS names owners, but no team. */
  ownedByPeople: number;
}

interface Sources {
  /** From the policy: a team's name to its globs. */
  globs: Record<string, string[]>;
  codeowners?: Codeowners;
}

/** The sites of the repository as a whole belong with the Go files at its root. */
export const ROOT_FILE = "_.go";
/** Other work gets its turn in between, however costly the patterns are. */
const FILES_AT_ONCE = 500;

export const isGoFile = (file: FileRow): boolean => file.path.endsWith(".go");

/** The teams of a path. The policy outranks CODEOWNERS. */
export function teamFinder({ globs, codeowners }: Sources): (path: string) => string[] {
  const declaredAt = globIndex(Object.entries(globs));
  const declaredKeys = new Set(Object.keys(globs).map(teamKey));
  // A bare @name may be a GitLab group or a person, and people are never ranked.
  const isTeam = (owner: string): boolean =>
    /^@[^@]/.test(owner) && (owner.includes("/") || declaredKeys.has(teamKey(owner)));
  return (path) => {
    const byPolicy = declaredAt(path).toSorted();
    return byPolicy.length > 0 ? byPolicy : (codeowners?.ownersOf(path).filter(isTeam) ?? []);
  };
}

/** Gives every file that a history ever had to the teams that own its place today. */
export async function assignOwners(files: readonly FileRow[], sources: Sources): Promise<Ownership> {
  const teamsOf = teamFinder(sources);
  const paths = presentPaths(files);
  const isLiveGo = (file: FileRow): boolean => file.endSeq === null && isGoFile(file);
  const distinct = (teams: string[]): string[] => groupsOf(teams, teamKey).map(([first]) => teamName(first));
  // Files are many and their lists of owners few, so each list is worked on once.
  const lists = new Map<string, string[]>();
  const owned: { file: FileRow; teams: string[] }[] = [];
  for (const file of files) {
    const spelt = teamsOf(file.path === "." ? ROOT_FILE : (paths.get(file.id) ?? file.path));
    const list = spelt.join("\n");
    const teams = lists.get(list) ?? distinct(spelt);
    lists.set(list, teams);
    if (owned.push({ file, teams }) % FILES_AT_ONCE === 0) await setImmediate();
  }

  const unclaimed = owned.filter(({ file, teams }) => teams.length === 0 && isLiveGo(file));
  // Where teams own all of the code, a stray site such as a missing go.sum must not conjure up one more owner.
  const heirs = unclaimed.length === 0 ? distinct([...lists.values()].flat()) : [];
  for (const each of owned) if (each.teams.length === 0 && !isGoFile(each.file)) each.teams = heirs;

  const groupOfFile = new Array<number>(1 + (files.at(-1)?.id ?? 0)).fill(0);
  const keyOf = oncePer((teams: string[]) => teams.map(teamKey).sort().join("\n"));
  const groups = groupsOf(owned, ({ teams }) => keyOf(teams)).map((members, index) => {
    for (const { file } of members) groupOfFile[file.id] = index;
    return { teams: members[0].teams, goFiles: members.filter(({ file }) => isLiveGo(file)).length };
  });
  const ownedByPeople = unclaimed.filter(({ file }) => sources.codeowners?.ownersOf(file.path).length).length;
  return { groups, groupOfFile, ownedByPeople };
}
