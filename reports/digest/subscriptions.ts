import { groupsOf } from "../../lib/lists";
import type { Database } from "../../prisma/store/database";
import {
  saveSubscription,
  type SubscriptionRow,
  subscriptionRows,
  type Topic,
} from "../../prisma/store/digest/subscriptions";
import { teamKey } from "../model/ownership/team-name";
import { OPERATOR, type Subject } from "../model/query";
import { loadSubject, type ReportSubject, type Scope, scopeOf } from "../model/subject";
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

function topicOf({ subject: { team, repo }, repositories }: ReportSubject): Topic {
  if (team !== undefined) return { key: `team ${teamKey(team)}`, team };
  const repositoryId = repo === undefined ? undefined : repositories[0]?.repository.id;
  return repositoryId === undefined
    ? { key: "organisation" }
    : { key: `repository ${repositoryId}`, repositoryId };
}

/** Refuses a malformed address, and a team or repository that does not exist. */
export async function subscribe(db: Database, address: string, subject: Subject): Promise<Subscription> {
  const email = parseAddress(address);
  const found = await loadSubject(db, { viewer: OPERATOR, subject });
  const { id } = await saveSubscription(db, email, topicOf(found));
  return { id, email, scope: scopeOf(found.subject) };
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
