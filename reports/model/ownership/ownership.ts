import { setImmediate } from "node:timers/promises";
import { groupsOf } from "@/lib/lists";
import { globIndex } from "@/lib/patterns";
import type { PolicyTeams, TeamMapping } from "@/lib/teams";
import type { FileRow } from "@/prisma/store/reports/histories";
import { oncePer } from "@/reports/model/cache";
import type { Codeowners } from "./codeowners";
import { presentPaths } from "./present-paths";
import { teamKey, teamName } from "./team-name";

/** What the policy and CODEOWNERS say about a file. */
export interface Owners {
  /** Empty if they name no team. */
  teams: string[];
  /** The teams come from a CODEOWNERS line that matches everything, so the repository's own team wins. */
  isFallback: boolean;
}

/** The files that the same teams own. */
export interface OwnedFiles extends Owners {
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
  /** The repository's name. */
  name: string;
  teams: PolicyTeams;
  codeowners?: Codeowners;
}

/** The sites of the repository as a whole belong with the Go files at its root. */
export const ROOT_FILE = "_.go";
/** Yields to the event loop this often, since patterns can be slow. */
const FILES_AT_ONCE = 500;

export const isGoFile = (file: FileRow): boolean => file.path.endsWith(".go");

/** Whether a repository's name matches a pattern, in any letter case. `*` matches any text. */
function matchesName(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.toLowerCase().split("*");
  const [text, last] = [name.toLowerCase(), rest.pop()];
  if (last === undefined) return text === first;
  let end = text.startsWith(first) ? first.length : Infinity;
  for (const piece of rest)
    end = text.includes(piece, end) ? text.indexOf(piece, end) + piece.length : Infinity;
  return end <= text.length - last.length && text.endsWith(last);
}

export function mappingsOf(teams: PolicyTeams): (TeamMapping & { team: string })[] {
  return Object.entries(teams).map(([team, value]) => ({
    team,
    ...(Array.isArray(value) ? { paths: value } : value),
  }));
}

/** Finds a path's teams: by the policy's paths, then its repositories, then CODEOWNERS. */
export function teamFinder({ name, teams, codeowners }: Sources): (path: string) => Owners {
  const mappings = mappingsOf(teams);
  const here = mappings.filter(({ repos }) => repos?.some((pattern) => matchesName(pattern, name)) ?? true);
  const byPath = globIndex(here.map(({ team, paths = [] }) => [team, paths] as const));
  const byRepository = here.filter(({ repos, paths }) => repos && !paths?.length).map(({ team }) => team);

  const handleKey = (handle: string): string => handle.replace(/^@/, "").toLowerCase();
  const byHandle = new Map(
    groupsOf(
      mappings.flatMap(({ team, owners = [] }) => owners.map((owner) => ({ team, key: handleKey(owner) }))),
      ({ key }) => key,
    ).map((own) => [own[0].key, own.map(({ team }) => team)]),
  );
  const declaredKeys = new Set(mappings.map(({ team }) => teamKey(team)));
  // A bare @name may be a GitLab group or a person, and people are never ranked.
  const isTeam = (owner: string): boolean =>
    /^@[^@]/.test(owner) && (owner.includes("/") || declaredKeys.has(teamKey(owner)));
  const teamsOf = (owners: string[] = []): string[] =>
    owners.flatMap((owner) => byHandle.get(handleKey(owner)) ?? (isTeam(owner) ? [owner] : []));

  return (path) => {
    const byPolicy = byPath(path).toSorted();
    if (byPolicy.length > 0) return { teams: byPolicy, isFallback: false };
    if (byRepository.length > 0) return { teams: byRepository, isFallback: false };
    const specific = teamsOf(codeowners?.specificOwnersOf(path));
    if (specific.length > 0) return { teams: specific, isFallback: false };
    const fallback = teamsOf(codeowners?.ownersOf(path));
    return { teams: fallback, isFallback: fallback.length > 0 };
  };
}

/** Gives every file that a history ever had to the teams that own its place today. */
export async function assignOwners(files: readonly FileRow[], sources: Sources): Promise<Ownership> {
  const ownersOf = teamFinder(sources);
  const paths = presentPaths(files);
  const isLiveGo = (file: FileRow): boolean => file.endSeq === null && isGoFile(file);
  const distinct = (teams: string[]): string[] => groupsOf(teams, teamKey).map(([first]) => teamName(first));
  // Files are many and their lists of owners few, so each list is worked on once.
  const lists = new Map<string, string[]>();
  const owned: { file: FileRow; teams: string[]; isFallback: boolean }[] = [];
  for (const file of files) {
    const { teams: spelt, isFallback } = ownersOf(
      file.path === "." ? ROOT_FILE : (paths.get(file.id) ?? file.path),
    );
    const list = spelt.join("\n");
    const teams = lists.get(list) ?? distinct(spelt);
    lists.set(list, teams);
    if (owned.push({ file, teams, isFallback }) % FILES_AT_ONCE === 0) await setImmediate();
  }

  const unclaimed = owned.filter(({ file, teams }) => teams.length === 0 && isLiveGo(file));
  // Where teams own all of the code, a stray site such as a missing go.sum must not show up as unowned code.
  const heirs = unclaimed.length === 0 ? distinct([...lists.values()].flat()) : [];
  const hasFallback = owned.some(({ isFallback }) => isFallback);
  for (const each of owned)
    if (each.teams.length === 0 && !isGoFile(each.file) && heirs.length > 0)
      Object.assign(each, { teams: heirs, isFallback: hasFallback });

  const groupOfFile = new Array<number>(1 + (files.at(-1)?.id ?? 0)).fill(0);
  const keyOf = oncePer((teams: string[]) => teams.map(teamKey).sort().join("\n"));
  const groups = groupsOf(owned, ({ teams, isFallback }) => `${isFallback} ${keyOf(teams)}`).map(
    (members, index) => {
      for (const { file } of members) groupOfFile[file.id] = index;
      const [{ teams, isFallback }] = members;
      return { teams, isFallback, goFiles: members.filter(({ file }) => isLiveGo(file)).length };
    },
  );
  const ownedByPeople = unclaimed.filter(({ file }) => sources.codeowners?.ownersOf(file.path).length).length;
  return { groups, groupOfFile, ownedByPeople };
}
