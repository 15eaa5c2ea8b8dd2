import type { Database, Queryable } from "@/prisma/store/database";

/** An alert is withdrawn when its channel may no longer see the repositories in it. */
type DeliveryState = "pending" | "sending" | "sent" | "failed" | "refused" | "withdrawn";

export interface DeliveryKey {
  /** An email address, or channel:NAME. */
  email: string;
  week: string;
  early: boolean;
  /** Empty for a digest. */
  alert: string;
}

/** How an attempt ended. */
export interface Outcome {
  state: DeliveryState;
  error: string | null;
  /** The end of a pause that the service asked for. */
  notBefore?: Date | null;
}

export interface Delivery extends DeliveryKey, Outcome {
  /** What an alert says. A digest is written as it is sent. */
  content: string | null;
  attempts: number;
  changedAt: Date;
  /** When a failed delivery is tried again; null once the worker has given up. */
  retryAt: Date | null;
}

/** Nothing is sent to an address that has unsubscribed, whatever was waiting for it. */
const STILL_SUBSCRIBED = { subscriber: { subscriptions: { some: {} } } };

/** Those that have failed least come first. */
export async function deliveriesWhere(
  db: Database,
  where: Omit<DeliveryKey, "email"> | { state: { in: DeliveryState[] } },
): Promise<Delivery[]> {
  const rows = await db.delivery.findMany({
    where: { ...where, ...STILL_SUBSCRIBED },
    orderBy: [{ week: "asc" }, { attempts: "asc" }, { email: "asc" }, { changedAt: "asc" }],
  });
  return rows as Delivery[];
}

/** The latest week whose digest was sent to each address. */
export async function lastSentWeeks(db: Database): Promise<Map<string, string | null>> {
  const rows = await db.delivery.groupBy({
    by: ["email"],
    where: { state: "sent", alert: "" },
    _max: { week: true },
  });
  return new Map(rows.map(({ email, _max }) => [email, _max.week]));
}

function enlistOne(db: Queryable, key: DeliveryKey, content: string | null, now: Date): Promise<unknown> {
  return db.delivery.upsert({
    where: { email_week_early_alert: key },
    create: { ...key, content, state: "pending", changedAt: now },
    update: { email: key.email },
  });
}

/** Gives each address a delivery of the digest, unless it has one. */
export async function enlist(
  db: Database,
  issue: Omit<DeliveryKey, "email">,
  emails: readonly string[],
  now: Date,
): Promise<void> {
  const known = new Set((await deliveriesWhere(db, issue)).map(({ email }) => email));
  for (const email of emails.filter((each) => !known.has(each)))
    await enlistOne(db, { ...issue, email }, null, now);
}

/** A change to `Subscription.seen`, which records how far alerts have been raised. */
export interface SeenChange {
  id: number;
  from: string | null;
  to: string | null;
}

class AlreadySeen extends Error {}

/** Stores new alerts and advances `seen` in one transaction. If two processes race, only one succeeds. */
export async function enlistAlerts(
  db: Database,
  changes: readonly SeenChange[],
  alerts: readonly (Omit<DeliveryKey, "early"> & { content: string })[],
  now: Date,
): Promise<void> {
  try {
    await db.$transaction(async (tx) => {
      for (const { id, from, to } of changes) {
        const { count } = await tx.subscription.updateMany({ where: { id, seen: from }, data: { seen: to } });
        if (count === 0) throw new AlreadySeen();
      }
      for (const { content, ...key } of alerts) await enlistOne(tx, { ...key, early: false }, content, now);
    });
  } catch (error) {
    if (!(error instanceof AlreadySeen)) throw error;
  }
}

/** Claims a delivery for one attempt, if it is still as in `seen`. If two processes race, only one succeeds. */
export async function claim(db: Database, seen: Delivery, now: Date): Promise<boolean> {
  const { email, week, early, alert, state, attempts } = seen;
  const { count } = await db.delivery.updateMany({
    where: { email, week, early, alert, state, attempts, ...STILL_SUBSCRIBED },
    data: { state: "sending", attempts: attempts + 1, changedAt: now, notBefore: null },
  });
  return count === 1;
}

/** Records how an attempt ended. What is recorded as sent stays so. */
export async function settle(
  db: Database,
  { email, week, early, alert }: DeliveryKey,
  outcome: Outcome & Pick<Delivery, "changedAt" | "retryAt">,
): Promise<void> {
  const data = outcome.state === "failed" ? outcome : { ...outcome, content: null };
  await db.delivery.updateMany({ where: { email, week, early, alert, state: { not: "sent" } }, data });
}
