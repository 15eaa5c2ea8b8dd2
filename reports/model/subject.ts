import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import type { ListedRepository } from "@/prisma/store/reports/repositories";
import { teamPath } from "./links";
import type { Owners } from "./ownership/ownership";
import { teamKey, teamName, UNOWNED } from "./ownership/team-name";
import type { Query, Subject } from "./query";
import type { Rollup } from "./rollup";
import { type RepositoryRollup, withRollups } from "./rollup-cache";
import { namedRepository, visibleRepositories } from "./tracked";

/** A subject's files in one repository. */
export interface Part {
  repository: ListedRepository;
  rollup: Rollup;
  /** The groups of files that the subject owns; undefined if it owns them all. */
  groups?: ReadonlySet<number>;
}

/** What a report is about, with its repositories. One that is still in its first sync has no part yet. */
export interface ReportSubject {
  /** Its names are spelled as they are stored, not as they were typed. */
  subject: Subject;
  repositories: RepositoryRollup[];
  parts: Part[];
}

export function subjectTitle({ team, repo }: Subject): string {
  const owner = team === UNOWNED ? "Unowned code" : team;
  return [owner, repo].filter(Boolean).join(" in ") || "The organisation";
}

/** A subject as the API names it. The organisation's name is empty. */
export interface Scope {
  kind: "organisation" | "team" | "repository";
  name: string;
}

export function scopeOf({ team, repo }: Subject): Scope {
  if (repo !== undefined) return { kind: "repository", name: repo };
  return team === undefined ? { kind: "organisation", name: "" } : { kind: "team", name: team };
}

export function subjectOfScope({ kind, name }: Scope): Subject {
  return { organisation: {}, team: { team: name }, repository: { repo: name } }[kind];
}

/** "the team payments", for the middle of a sentence. */
export function scopePhrase({ kind, name }: Scope): string {
  return `the ${kind} ${name}`.trim();
}

/** The teams of some files. The repository's own team gets those that no path gives to another. */
export function ownersOf({ team }: Pick<ListedRepository, "team">, owners: Owners | undefined): string[] {
  if (team && (!owners?.teams.length || owners.isFallback)) return [teamName(team)];
  return owners?.teams.length ? owners.teams : [UNOWNED];
}

export function ownsFile({ rollup, groups }: Part, fileId: number): boolean {
  return groups?.has(rollup.groupOfFile[fileId] ?? -1) ?? true;
}

/** Whether it has Go files at the newest commit. */
export function hasCode({ rollup, groups }: Part): boolean {
  return rollup.groups.some(({ goFiles }, index) => goFiles > 0 && (groups?.has(index) ?? true));
}

export function wholeSubject(repositories: RepositoryRollup[], repo?: string): ReportSubject {
  const parts = repositories
    .filter(({ rollup }) => rollup)
    .map(({ repository, rollup }) => ({ repository, rollup: rollup! }));
  return { subject: { repo }, repositories, parts };
}

/** Every team of some repositories, by name, and the unowned code if there is any. */
export function teamsOf({ subject, repositories }: ReportSubject): ReportSubject[] {
  const teams = new Map<string, ReportSubject>();
  const spellings = new Map<string, ReportSubject>();
  const teamNamed = (name: string): ReportSubject => {
    const spelt = spellings.get(name);
    if (spelt) return spelt;
    const key = teamKey(name);
    const team = teams.get(key) ?? {
      subject: { ...subject, team: key === teamKey(UNOWNED) ? UNOWNED : teamName(name) },
      repositories: [],
      parts: [],
    };
    teams.set(key, team);
    spellings.set(name, team);
    return team;
  };
  // These come first, so that a team is spelled as it was typed in settings.
  for (const tracked of repositories)
    if (tracked.repository.team) teamNamed(tracked.repository.team).repositories.push(tracked);
  for (const tracked of repositories) {
    const { repository, rollup } = tracked;
    if (!rollup) continue;
    const owned = new Map<ReportSubject, Set<number>>();
    rollup.groups.forEach((group, index) => {
      for (const team of ownersOf(repository, group).map(teamNamed))
        owned.set(team, (owned.get(team) ?? new Set<number>()).add(index));
    });
    owned.forEach((groups, team) => {
      if (!repository.team || team !== teamNamed(repository.team)) team.repositories.push(tracked);
      team.parts.push({
        repository,
        rollup,
        groups: groups.size < rollup.groups.length ? groups : undefined,
      });
    });
  }
  return [...teams.values()].sort((a, b) =>
    subjectTitle(a.subject).localeCompare(subjectTitle(b.subject), "en"),
  );
}

/** One team's files in a subject. Throws `NotFound`, with the nearest name, if it has none. */
export function teamOf(whole: ReportSubject, name: string | undefined): ReportSubject {
  if (name === undefined) return whole;
  const teams = teamsOf(whole);
  const spelled = (owner: string): ReportSubject | undefined =>
    teams.find(({ subject }) => teamKey(subject.team ?? "") === teamKey(owner));
  const found = spelled(name) ?? spelled(`@${name}`);
  if (found) return found;
  const { repo } = whole.subject;
  const names = teams.map(({ subject }) => subject.team ?? "");
  throw unknownName(`There is no team "${name}"${repo ? ` in ${repo}` : ""}.`, name, names, teamPath, {
    label: "All teams",
    href: "/teams",
  }).causedBy("team");
}

export async function loadSubject(
  db: Database,
  { viewer, subject }: Pick<Query, "viewer" | "subject">,
): Promise<ReportSubject> {
  const { team, repo } = subject;
  const tracked =
    repo === undefined ? await visibleRepositories(db, viewer) : [await namedRepository(db, viewer, repo)];
  return teamOf(wholeSubject(await withRollups(db, tracked), repo), team);
}
