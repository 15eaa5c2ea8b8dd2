// The one way in which mail, chat digests and alerts go out: claim, send, record.
import { claim, deliveriesWhere, type Delivery, enlist, settle } from "@/prisma/store/digest/deliveries";
import { channelNameOf } from "@/reports/digest/address";
import { listRecipients, type Recipient } from "@/reports/digest/recipients";
import type { Week } from "@/reports/model/calendar";
import { Outbox, type Round } from "./outbox";
import { nextAttemptAt, planRetry } from "./retries";

/** Addresses wait for a mail server to be set. Channels need none. */
export function canReach({ settings }: Round, { email }: Pick<Recipient, "email">): boolean {
  return settings !== undefined || channelNameOf(email) !== undefined;
}

/** Tries each delivery that no other process takes first, and yields it as it ended. */
export async function* attempt(round: Round, deliveries: readonly Delivery[]): AsyncGenerator<Delivery> {
  const { db, clock, signal } = round;
  const recipients = new Map((await listRecipients(db)).map((recipient) => [recipient.email, recipient]));
  const outbox = new Outbox(round);
  for (const delivery of deliveries) {
    if (signal?.aborted) return;
    const recipient = recipients.get(delivery.email);
    // The message is written first, so that a claim is held only while a server is spoken to.
    const send = recipient && (await outbox.write(delivery, recipient));
    if (!send || !(await claim(db, delivery, new Date(clock())))) continue;
    const outcome = await send();
    const [attempts, changedAt] = [delivery.attempts + 1, new Date(clock())];
    const ended = { ...outcome, changedAt, retryAt: planRetry(outcome, attempts, changedAt) };
    await settle(db, delivery, ended);
    yield { ...delivery, ...ended, attempts };
  }
}

export interface Sending {
  attempted: Delivery[];
  /** Those that had been sent before, or that another process is sending. */
  untouched: Delivery[];
  /** Addresses, where no mail server is set. */
  unreachable: string[];
}

/** Sends a week to every subscriber who lacks it, now, whatever the schedule and the back-off say. */
export async function sendWeek(round: Round, week: Week): Promise<Sending> {
  const { db, clock } = round;
  const issue = { week: week.id, early: clock() < week.end, alert: "" };
  const everyone = (await listRecipients(db)).map(({ email }) => email);
  const emails = everyone.filter((email) => canReach(round, { email }));
  await enlist(db, issue, emails, new Date(clock()));
  const isOpen = (delivery: Delivery): boolean =>
    delivery.state === "sending" ? (nextAttemptAt(delivery) ?? 0) <= clock() : delivery.state !== "sent";
  const attempted: Delivery[] = [];
  for await (const result of attempt(round, (await deliveriesWhere(db, issue)).filter(isOpen)))
    attempted.push(result);
  const tried = new Set(attempted.map(({ email }) => email));
  return {
    attempted,
    untouched: (await deliveriesWhere(db, issue)).filter(
      ({ email }) => emails.includes(email) && !tried.has(email),
    ),
    unreachable: everyone.filter((email) => !emails.includes(email)),
  };
}
