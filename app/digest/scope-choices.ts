import type { Database } from "@/prisma/store/database";
import type { Viewer } from "@/reports/model/query";
import { loadSubject, teamsOf } from "@/reports/model/subject";

/** The names of all that one can subscribe to, besides the organisation. */
export interface ScopeChoices {
  teams: string[];
  repositories: string[];
}

export async function scopeChoices(db: Database, viewer: Viewer): Promise<ScopeChoices> {
  const organisation = await loadSubject(db, { viewer, subject: {} });
  return {
    teams: teamsOf(organisation).map(({ subject }) => subject.team ?? ""),
    repositories: organisation.repositories.map(({ repository }) => repository.name),
  };
}
