import { randomBytes } from "node:crypto";
import { unlessChanged } from "@/prisma/store/conflicts";
import type { Database } from "@/prisma/store/database";

export interface SubscriptionRow {
  id: number;
  email: string;
  team: string | null;
  repository: { name: string } | null;
  subscriber: { token: string };
  groups: string[];
  seen: string | null;
  createdAt: Date;
}

export interface Topic {
  key: string;
  team?: string;
  repositoryId?: number;
}

export async function subscriptionRows(
  db: Database,
  where?: { email: string; key: string },
): Promise<SubscriptionRow[]> {
  const rows = await db.subscription.findMany({
    where,
    include: { repository: { select: { name: true } }, subscriber: { select: { token: true } } },
    orderBy: [{ email: "asc" }, { id: "asc" }],
  });
  return rows.map((row) => ({ ...row, groups: JSON.parse(row.groups) as string[] }));
}

/** `expected` is the subscription whose groups are replaced, or null to add one. */
export function saveSubscription(
  db: Database,
  email: string,
  topic: Topic,
  groupList: readonly string[],
  seen: string | null,
  expected: { groups: readonly string[] } | null,
): Promise<{ id: number }> {
  const groups = JSON.stringify(groupList);
  return db.$transaction(async (tx) => {
    const token = randomBytes(24).toString("base64url");
    await tx.subscriber.upsert({ where: { email }, create: { email, token }, update: { email } });
    const write = expected
      ? tx.subscription.update({
          where: { email_key: { email, key: topic.key }, groups: JSON.stringify(expected.groups) },
          data: { groups },
        })
      : tx.subscription.create({ data: { email, ...topic, groups, seen } });
    return unlessChanged(`The subscription of ${email}`, write);
  });
}

/** Returns how many were deleted. */
export async function deleteSubscriptions(
  db: Database,
  where: { email: string } | { id: number },
): Promise<number> {
  return (await db.subscription.deleteMany({ where })).count;
}

export async function addressOfToken(db: Database, token: string): Promise<string | undefined> {
  return (await db.subscriber.findUnique({ where: { token } }))?.email;
}
