import type { Database } from "@/prisma/store/database";
import { enlistAlerts, type SeenChange } from "@/prisma/store/digest/deliveries";
import { channelNameOf } from "@/reports/digest/address";
import { alertsOf, type SubscribedPoll } from "@/reports/digest/alerts/alerts";
import { pollAlerts } from "@/reports/digest/alerts/poll";
import type { Recipient } from "@/reports/digest/recipients";
import { configuredZone, weekAt } from "@/reports/model/calendar";

/** Gives each channel a delivery for what has happened since the last poll. */
export async function raiseAlerts(
  db: Database,
  recipients: readonly Recipient[],
  now: number,
): Promise<void> {
  const week = weekAt(now, configuredZone()).id;
  for (const { email, subscriptions } of recipients.filter((each) => channelNameOf(each.email))) {
    const polls: SubscribedPoll[] = [];
    const moves: SeenChange[] = [];
    for (const { id, seen, ...interest } of subscriptions) {
      const poll = await pollAlerts(db, interest, seen, now);
      if (poll) polls.push({ ...poll, subscriptionId: id });
      if ((poll?.seen ?? null) !== seen) moves.push({ id, from: seen, to: poll?.seen ?? null });
    }
    const alerts = alertsOf(polls).map((alert) => ({
      email,
      week,
      alert: alert.key,
      content: JSON.stringify(alert),
    }));
    if (moves.length > 0) await enlistAlerts(db, moves, alerts, new Date(now));
  }
}
