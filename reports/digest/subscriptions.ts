import { groupsOf } from "../../lib/lists";
import type { Database } from "../../prisma/store/database";
import {
  saveSubscription,
  type SubscriptionRow,
  subscriptionRows,
  type Topic,
} from "../../prisma/store/digest/subscriptions";
import { teamKey } from "../model/ownership/team-name";
import { type Estate, estateOf, ORGANISATION, type Scope, scopeOf } from "../model/subject";
import { loadHoldings } from "../teams/stored-rollups";
import { parseAddress } from "./address";

export interface Subscription {
  id: number;
  email: string;
  scope: Scope;
}

/** An address with all that it has asked for. */
export interface Recipient {
  email: string;
  token: string;
  scopes: Scope[];
  /** When its oldest subscription began, in epoch milliseconds. */
  since: number;
}

function scopeOfRow({ team, repository }: SubscriptionRow): Scope {
  return scopeOf({ team: team ?? undefined, repo: repository?.name });
}

function topicOf({ scope, holdings }: Estate): Topic {
  if (scope.kind === "team") return { key: `team ${teamKey(scope.name)}`, team: scope.name };
  const repositoryId = scope.kind === "repository" ? holdings[0]?.repository.id : undefined;
  return repositoryId === undefined
    ? { key: ORGANISATION.kind }
    : { key: `repository ${repositoryId}`, repositoryId };
}

/** Refuses a malformed address, and a team or repository that does not exist. */
export async function subscribe(db: Database, address: string, scope: Scope): Promise<Subscription> {
  const email = parseAddress(address);
  const estate = estateOf(await loadHoldings(db), scope);
  const { id } = await saveSubscription(db, email, topicOf(estate));
  return { id, email, scope: estate.scope };
}

export async function listSubscriptions(db: Database): Promise<Subscription[]> {
  return (await subscriptionRows(db)).map((row) => ({
    id: row.id,
    email: row.email,
    scope: scopeOfRow(row),
  }));
}

export async function listRecipients(db: Database): Promise<Recipient[]> {
  return groupsOf(await subscriptionRows(db), ({ email }) => email).map((rows) => ({
    email: rows[0].email,
    token: rows[0].subscriber.token,
    scopes: rows.map(scopeOfRow),
    since: Math.min(...rows.map(({ createdAt }) => createdAt.getTime())),
  }));
}
