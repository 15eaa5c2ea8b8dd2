import { unknownName } from "../../lib/suggest";
import type { TeamRepository } from "../../prisma/store/reports/rollups";
import type { Holding } from "../teams/stored-rollups";
import type { Totals } from "../teams/totals";
import { repositoryPath } from "./links";
import { teamKey, teamName, UNOWNED } from "./ownership/team-name";
import type { Rollup } from "./rollup";

/** What a report is about. The organisation's name is empty. */
export interface Scope {
  kind: "organisation" | "team" | "repository";
  name: string;
}

export const ORGANISATION: Scope = { kind: "organisation", name: "" };

/** The scope that options or parameters name. A repository outranks a team. */
export function scopeOf({ team, repo }: { team?: string; repo?: string }): Scope {
  if (repo !== undefined) return { kind: "repository", name: repo };
  return team === undefined ? ORGANISATION : { kind: "team", name: team };
}

/** A scope's files in one repository. */
export interface Part {
  repository: TeamRepository;
  rollup: Rollup;
  totals: Totals;
  /** Left out where it is the whole repository. */
  fileIds?: number[];
}

/** A scope with all that belongs to it. Repositories that await their first sync have no part yet. */
export interface Estate {
  scope: Scope;
  holdings: Holding[];
  parts: Part[];
}

export function isUnowned({ kind, name }: Scope): boolean {
  return kind === "team" && name === UNOWNED;
}

export function scopeTitle(scope: Scope): string {
  if (isUnowned(scope)) return "Unowned code";
  return scope.kind === "organisation" ? "The organisation" : scope.name;
}

/** "the team payments", for the middle of a sentence. */
export function scopePhrase({ kind, name }: Scope): string {
  return `the ${kind} ${name}`.trim();
}

export function teamPath(team: string): string {
  return `/teams/${encodeURIComponent(team)}`;
}

/** The page that tells more about a scope in a week. */
export function scopePath({ kind, name }: Scope, week: string): string {
  if (kind === "repository") return repositoryPath(name);
  return `${kind === "team" ? teamPath(name) : "/teams"}?week=${week}`;
}

export function ownerTest({ fileIds }: Part): (fileId: number) => boolean {
  const owned = fileIds && new Set(fileIds);
  return (fileId) => owned?.has(fileId) ?? true;
}

function wholeEstate(scope: Scope, holdings: Holding[]): Estate {
  const parts = holdings.flatMap(({ repository, rollup }) =>
    rollup ? [{ repository, rollup, totals: rollup.whole }] : [],
  );
  return { scope, holdings, parts };
}

/** Every team, by name, and the unowned code if there is any. */
export function teamEstates(holdings: readonly Holding[]): Estate[] {
  const estates = new Map<string, Estate>();
  const joined = (team: string, holding: Holding): Estate => {
    const key = teamKey(team);
    const scope: Scope = { kind: "team", name: key === teamKey(UNOWNED) ? UNOWNED : teamName(team) };
    const estate = estates.get(key) ?? { scope, holdings: [], parts: [] };
    if (!estate.holdings.includes(holding)) estate.holdings.push(holding);
    estates.set(key, estate);
    return estate;
  };
  // These come first, so that a team is spelled as it was typed in settings.
  for (const holding of holdings) if (holding.repository.team) joined(holding.repository.team, holding);
  for (const holding of holdings) {
    const { repository, rollup } = holding;
    if (!rollup) continue;
    for (const { team, fileIds, totals = rollup.whole } of rollup.shares) {
      const estate = joined(team ?? (repository.team || UNOWNED), holding);
      estate.parts.push({ repository, rollup, totals, fileIds });
    }
  }
  return [...estates.values()].sort((a, b) => a.scope.name.localeCompare(b.scope.name, "en"));
}

/** Throws `NotFound`, with the nearest name, for a team or repository that does not exist. */
export function estateOf(holdings: Holding[], scope: Scope): Estate {
  const { kind, name } = scope;
  if (kind === "organisation") return wholeEstate(scope, holdings);
  if (kind === "repository") {
    const holding = holdings.find(({ repository }) => repository.name === name);
    if (holding) return wholeEstate(scope, [holding]);
    const names = holdings.map(({ repository }) => repository.name);
    const all = { label: "All repositories", href: "/" };
    throw unknownName(`There is no repository "${name}".`, name, names, repositoryPath, all);
  }
  const teams = teamEstates(holdings);
  const spelled = (owner: string): Estate | undefined =>
    teams.find((team) => teamKey(team.scope.name) === teamKey(owner));
  const team = spelled(name) ?? spelled(`@${name}`);
  if (team) return team;
  const names = teams.map((each) => each.scope.name);
  throw unknownName(`There is no team "${name}".`, name, names, teamPath, {
    label: "All teams",
    href: "/teams",
  });
}
