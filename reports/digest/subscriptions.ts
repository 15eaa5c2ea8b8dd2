import type { Database } from "@/prisma/store/database";
import { subscriptionRows } from "@/prisma/store/digest/subscriptions";
import { teamKey } from "@/reports/model/ownership/team-name";
import { OPERATOR } from "@/reports/model/query";
import { loadSubject, type Scope, teamsOf, wholeSubject } from "@/reports/model/subject";
import { repositoriesLeftOut, scopeOfRow, subscriberAsViewer } from "./recipients";

export interface Subscription {
  id: number;
  /** An email address, or channel:NAME. */
  email: string;
  scope: Scope;
  groups: string[];
  /** The limited repositories in its scope that it may not see. */
  leftOut: string[];
}

export async function listSubscriptions(db: Database): Promise<Subscription[]> {
  const whole = await loadSubject(db, { viewer: OPERATOR, subject: {} });
  const teams = new Map(teamsOf(whole).map((team) => [teamKey(team.subject.team ?? ""), team]));
  return (await subscriptionRows(db)).map((row) => {
    const { id, email, groups, team, repository } = row;
    const covered = repository
      ? wholeSubject(whole.repositories.filter((each) => each.repository.name === repository.name))
      : team === null
        ? whole
        : teams.get(teamKey(team));
    const leftOut = covered ? repositoriesLeftOut(covered, subscriberAsViewer(email, groups)) : [];
    return { id, email, scope: scopeOfRow(row), groups, leftOut };
  });
}
