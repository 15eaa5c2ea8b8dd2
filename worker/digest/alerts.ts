import type { Database } from "@/prisma/store/database";
import { enlistAlerts, type SeenChange } from "@/prisma/store/digest/deliveries";
import { channelNameOf } from "@/reports/digest/address";
import { alertsOf, type SubscribedLook } from "@/reports/digest/alerts/alerts";
import { lookForAlerts } from "@/reports/digest/alerts/look";
import type { Recipient } from "@/reports/digest/recipients";
import { configuredZone, weekAt } from "@/reports/model/calendar";

/** Gives each channel a delivery for what has happened since the last look. */
export async function raiseAlerts(
  db: Database,
  recipients: readonly Recipient[],
  now: number,
): Promise<void> {
  const week = weekAt(now, configuredZone()).id;
  for (const { email, subscriptions } of recipients.filter((each) => channelNameOf(each.email))) {
    const looks: SubscribedLook[] = [];
    const moves: SeenChange[] = [];
    for (const { id, seen, ...interest } of subscriptions) {
      const look = await lookForAlerts(db, interest, seen, now);
      if (look) looks.push({ ...look, subscriptionId: id });
      if ((look?.seen ?? null) !== seen) moves.push({ id, from: seen, to: look?.seen ?? null });
    }
    const alerts = alertsOf(looks).map((alert) => ({
      email,
      week,
      alert: alert.key,
      content: JSON.stringify(alert),
    }));
    if (moves.length > 0) await enlistAlerts(db, moves, alerts, new Date(now));
  }
}
