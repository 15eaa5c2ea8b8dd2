import type { Database } from "../../prisma/store/database";
import { teamEstates } from "../../reports/model/subject";
import { loadHoldings } from "../../reports/teams/stored-rollups";

/** The names of all that one can subscribe to, besides the organisation. */
export interface ScopeChoices {
  teams: string[];
  repositories: string[];
}

export async function scopeChoices(db: Database): Promise<ScopeChoices> {
  const holdings = await loadHoldings(db);
  return {
    teams: teamEstates(holdings).map(({ scope }) => scope.name),
    repositories: holdings.map(({ repository }) => repository.name),
  };
}
