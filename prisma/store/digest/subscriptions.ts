import { randomBytes } from "node:crypto";
import type { Database } from "../database";

export interface SubscriptionRow {
  id: number;
  email: string;
  team: string | null;
  repository: { name: string } | null;
  subscriber: { token: string };
  createdAt: Date;
}

export interface Topic {
  key: string;
  team?: string;
  repositoryId?: number;
}

export function subscriptionRows(db: Database): Promise<SubscriptionRow[]> {
  return db.subscription.findMany({
    include: { repository: { select: { name: true } }, subscriber: { select: { token: true } } },
    orderBy: [{ email: "asc" }, { id: "asc" }],
  });
}

/** Adding one that exists changes nothing. */
export function saveSubscription(db: Database, email: string, topic: Topic): Promise<{ id: number }> {
  return db.$transaction(async (tx) => {
    const token = randomBytes(24).toString("base64url");
    await tx.subscriber.upsert({ where: { email }, create: { email, token }, update: { email } });
    const where = { email_key: { email, key: topic.key } };
    return tx.subscription.upsert({ where, create: { email, ...topic }, update: { email } });
  });
}

/** Gives how many there were. */
export async function deleteSubscriptions(
  db: Database,
  where: { email: string } | { id: number },
): Promise<number> {
  return (await db.subscription.deleteMany({ where })).count;
}

export async function addressOfToken(db: Database, token: string): Promise<string | undefined> {
  return (await db.subscriber.findUnique({ where: { token } }))?.email;
}
