import picomatch from "picomatch";
import type { FileRow } from "../../../prisma/store/history/read";
import type { Codeowners } from "./codeowners";
import { presentPaths } from "./present-paths";
import { teamKey, teamName } from "./team-name";

/** The files of one team in one repository. */
export interface Claim {
  /** Null for the files that no path gives to a team. They go to the repository's team, if it has one. */
  team: string | null;
  fileIds: number[];
}

export interface Ownership {
  claims: Claim[];
  /** Today's files for which CODEOWNERS names owners, but no team. */
  ownedByPeople: number;
}

interface Sources {
  /** From the policy: a team's name to its globs. */
  globs: Record<string, string[]>;
  codeowners?: Codeowners;
  repositoryTeam: string | null;
}

/** The sites of the repository as a whole belong with the Go files at its root. */
const ROOT_FILE = "_.go";

export const isGoFile = (file: FileRow): boolean => file.path.endsWith(".go");

/** The teams of a path. The policy outranks CODEOWNERS. */
function teamFinder({ globs, codeowners }: Sources): (path: string) => string[] {
  const declared = Object.entries(globs).map(([team, list]) => ({
    team,
    covers: picomatch(list, { dot: true, windows: false }),
  }));
  const declaredKeys = new Set(declared.map(({ team }) => teamKey(team)));
  // A bare @name may be a GitLab group or a person, and people are never ranked.
  const isTeam = (owner: string): boolean =>
    /^@[^@]/.test(owner) && (owner.includes("/") || declaredKeys.has(teamKey(owner)));
  return (path) => {
    const byPolicy = declared.filter(({ covers }) => covers(path)).map(({ team }) => team);
    return byPolicy.length > 0 ? byPolicy : (codeowners?.ownersOf(path).filter(isTeam) ?? []);
  };
}

/** Gives every file that a history ever had to the teams that own its place today. */
export function assignOwners(files: readonly FileRow[], sources: Sources): Ownership {
  const teamsOf = teamFinder(sources);
  const paths = presentPaths(files);
  const claims = new Map<string, Claim>();
  let unclaimed: FileRow[] = [];
  for (const file of files) {
    const teams = teamsOf(file.path === "." ? ROOT_FILE : (paths.get(file.id) ?? file.path));
    if (teams.length === 0) unclaimed.push(file);
    for (const team of teams) {
      const claim = claims.get(teamKey(team)) ?? { team: teamName(team), fileIds: [] };
      if (claim.fileIds.at(-1) !== file.id) claim.fileIds.push(file.id);
      claims.set(teamKey(team), claim);
    }
  }

  const handOver = (moved: FileRow[], heirs: Claim[]): void => {
    const ids = new Set(moved.map(({ id }) => id));
    for (const heir of heirs) heir.fileIds = [...heir.fileIds, ...ids].sort((a, b) => a - b);
    unclaimed = unclaimed.filter(({ id }) => !ids.has(id));
  };
  const living = unclaimed.filter((file) => file.endSeq === null && isGoFile(file));
  // Where teams own all of the code, a stray site such as a missing go.sum must not conjure up one more owner.
  if (living.length === 0 && claims.size > 0) {
    const others = unclaimed.filter((file) => !isGoFile(file));
    handOver(others, [...claims.values()]);
  }
  const host = sources.repositoryTeam && claims.get(teamKey(sources.repositoryTeam));
  if (host) handOver(unclaimed, [host]);

  const rest = unclaimed.length > 0 ? [{ team: null, fileIds: unclaimed.map(({ id }) => id) }] : [];
  const ownedByPeople = living.filter(({ path }) => sources.codeowners?.ownersOf(path).length).length;
  return { claims: [...claims.values(), ...rest], ownedByPeople };
}
