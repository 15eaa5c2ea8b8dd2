import type { Database } from "../../prisma/store/database";
import { claim, deliveriesWhere, type Delivery, enlist, settle } from "../../prisma/store/digest/deliveries";
import { Composer } from "../../reports/digest/compose";
import { nextAttemptAt } from "../../reports/digest/retries";
import { listRecipients } from "../../reports/digest/subscriptions";
import { configuredZone, parseWeek, type Week } from "../../reports/model/calendar";
import type { MailSettings } from "./mail-settings";
import { Mailer } from "./mailer";

export interface Round {
  db: Database;
  settings: MailSettings;
  /** Epoch milliseconds. */
  clock: () => number;
  signal?: AbortSignal;
}

/** Tries each delivery that no other process takes first, and yields it as it ended. */
export async function* attempt(round: Round, deliveries: readonly Delivery[]): AsyncGenerator<Delivery> {
  const { db, settings, clock, signal } = round;
  const recipients = new Map((await listRecipients(db)).map((recipient) => [recipient.email, recipient]));
  const mailer = new Mailer(settings);
  const composers = new Map<string, Composer>();
  for (const delivery of deliveries) {
    if (signal?.aborted) return;
    const recipient = recipients.get(delivery.email);
    if (!recipient) continue;
    const composer =
      composers.get(delivery.week) ?? new Composer(db, parseWeek(delivery.week, configuredZone()), clock());
    composers.set(delivery.week, composer);
    const unsubscribe = `${settings.base}/unsubscribe/${recipient.token}`;
    // The message is written first, so that a claim is held only while the mail server is spoken to.
    const digest = await composer.compose(recipient.scopes, { base: settings.base, unsubscribe });
    if (!(await claim(db, delivery, new Date(clock())))) continue;
    const outcome = { ...(await mailer.send(delivery, digest, unsubscribe)), changedAt: new Date(clock()) };
    await settle(db, delivery, outcome);
    yield { ...delivery, ...outcome, attempts: delivery.attempts + 1 };
  }
}

export interface Sending {
  attempted: Delivery[];
  /** Those that had been sent before, or that another process is sending. */
  untouched: Delivery[];
}

/** Sends a week to every subscriber who lacks it, now, whatever the schedule and the back-off say. */
export async function sendWeek(round: Round, week: Week): Promise<Sending> {
  const { db, clock } = round;
  const issue = { week: week.id, early: clock() < week.end };
  const emails = (await listRecipients(db)).map(({ email }) => email);
  await enlist(db, issue, emails, new Date(clock()));
  const isOpen = (delivery: Delivery): boolean =>
    delivery.state === "sending" ? (nextAttemptAt(delivery) ?? 0) <= clock() : delivery.state !== "sent";
  const attempted: Delivery[] = [];
  for await (const result of attempt(round, (await deliveriesWhere(db, issue)).filter(isOpen)))
    attempted.push(result);
  const tried = new Set(attempted.map(({ email }) => email));
  return {
    attempted,
    untouched: (await deliveriesWhere(db, issue)).filter(({ email }) => !tried.has(email)),
  };
}
