import type { Database } from "@/prisma/store/database";
import { subscriptionRows } from "@/prisma/store/digest/subscriptions";
import type { Scope } from "@/reports/model/subject";
import { scopeOfRow } from "./recipients";

export interface Subscription {
  id: number;
  /** An email address, or channel:NAME. */
  email: string;
  scope: Scope;
  groups: string[];
}

export async function listSubscriptions(db: Database): Promise<Subscription[]> {
  return (await subscriptionRows(db)).map((row) => ({
    id: row.id,
    email: row.email,
    scope: scopeOfRow(row),
    groups: row.groups,
  }));
}
