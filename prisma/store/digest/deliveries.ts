import type { Database } from "../database";

export type DeliveryState = "pending" | "sending" | "sent" | "failed" | "refused";

export interface DeliveryKey {
  email: string;
  week: string;
  early: boolean;
}

export interface Delivery extends DeliveryKey {
  state: DeliveryState;
  attempts: number;
  error: string | null;
  changedAt: Date;
}

/** Nothing is sent to an address that has unsubscribed, whatever was waiting for it. */
const STILL_SUBSCRIBED = { subscriber: { subscriptions: { some: {} } } };

/** Those that have failed least come first. */
export async function deliveriesWhere(
  db: Database,
  where: { week: string; early: boolean } | { state: { in: DeliveryState[] } },
): Promise<Delivery[]> {
  const rows = await db.delivery.findMany({
    where: { ...where, ...STILL_SUBSCRIBED },
    orderBy: [{ week: "asc" }, { attempts: "asc" }, { email: "asc" }],
  });
  return rows as Delivery[];
}

/** The latest week that was sent to each address. */
export async function lastSentWeeks(db: Database): Promise<Map<string, string | null>> {
  const rows = await db.delivery.groupBy({ by: ["email"], where: { state: "sent" }, _max: { week: true } });
  return new Map(rows.map(({ email, _max }) => [email, _max.week]));
}

/** Gives each address a delivery for the week, unless it has one. */
export async function enlist(
  db: Database,
  { week, early }: Omit<DeliveryKey, "email">,
  emails: readonly string[],
  now: Date,
): Promise<void> {
  const known = new Set((await deliveriesWhere(db, { week, early })).map(({ email }) => email));
  for (const email of emails.filter((each) => !known.has(each))) {
    await db.delivery.upsert({
      where: { email_week_early_alert: { email, week, early, alert: "" } },
      create: { email, week, early, state: "pending", changedAt: now },
      update: { email },
    });
  }
}

/** Takes a delivery for one attempt. Of any processes that saw it as `seen`, only one gets it. */
export async function claim(db: Database, seen: Delivery, now: Date): Promise<boolean> {
  const { email, week, early, state, attempts } = seen;
  const { count } = await db.delivery.updateMany({
    where: { email, week, early, state, attempts, ...STILL_SUBSCRIBED },
    data: { state: "sending", attempts: attempts + 1, changedAt: now },
  });
  return count === 1;
}

/** Records how an attempt ended. What is recorded as sent stays so. */
export async function settle(
  db: Database,
  { email, week, early }: DeliveryKey,
  outcome: Pick<Delivery, "state" | "error" | "changedAt">,
): Promise<void> {
  await db.delivery.updateMany({ where: { email, week, early, state: { not: "sent" } }, data: outcome });
}
