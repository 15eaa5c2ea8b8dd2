import type { Logger } from "pino";
import { setting } from "@/lib/settings";
import type { Database } from "@/prisma/store/database";
import { deliveriesWhere, type Delivery, enlist } from "@/prisma/store/digest/deliveries";
import { listedRepositories } from "@/prisma/store/reports/repositories";
import { channelNamed } from "@/reports/digest/address";
import { listRecipients, type Recipient } from "@/reports/digest/recipients";
import { configuredZone, digestTime, lastDueWeek, type Week, weeksUpTo } from "@/reports/model/calendar";
import { raiseAlerts } from "./alerts";
import { attempt, canReach } from "./delivery";
import { mailSettings } from "./mail-settings";
import { nextAttemptAt } from "./retries";

interface DigestContext {
  db: Database;
  log: Pick<Logger, "info" | "warn">;
  signal?: AbortSignal;
  clock?: () => number;
}

/** After a longer outage, older weeks would be only noise. */
const CATCH_UP_WEEKS = 4;
const LONGEST_WAIT_FOR_SYNCS = 30 * 60_000;

/** Throws for a malformed setting, so that a worker refuses to start and does not fail on Monday. */
export function checkDigestSettings(): void {
  configuredZone();
  mailSettings();
  for (const { name } of setting("IDIOMETER_CHANNELS")) channelNamed(name);
}

/** Everybody is owed the latest digest, and the earlier ones that fell due while they were subscribed. */
async function enlistDueWeeks(
  db: Database,
  recipients: readonly Recipient[],
  latest: Week,
  now: number,
): Promise<void> {
  for (const week of weeksUpTo(latest, CATCH_UP_WEEKS)) {
    const dueAt = digestTime(week);
    const owed = recipients.filter(({ since }) => week.id === latest.id || since <= dueAt);
    const emails = owed.map(({ email }) => email);
    await enlist(db, { week: week.id, early: false, alert: "" }, emails, new Date(now));
  }
}

/** A worker that has just come back has not seen the week's commits yet, and would call the week quiet. */
async function areSyncsCatchingUp(db: Database, week: Week, now: number): Promise<boolean> {
  return (await listedRepositories(db)).some(
    ({ paused, lastError, lastSyncAt, nextSyncAt, phase }) =>
      !paused &&
      lastError === null &&
      (lastSyncAt?.getTime() ?? 0) < week.end &&
      (phase !== "idle" || nextSyncAt.getTime() <= now),
  );
}

/** A pause that a channel asked for holds for all that waits for it. */
function dueAmong(unfinished: readonly Delivery[], now: number): Delivery[] {
  const paused = new Set(
    unfinished.filter(({ notBefore }) => Number(notBefore) > now).map(({ email }) => email),
  );
  return unfinished.filter((each) => !paused.has(each.email) && (nextAttemptAt(each) ?? Infinity) <= now);
}

/** Sends the digests and alerts that are due, missed or to be tried again. Any worker may call it at any time. */
export async function sendDueDigests({ db, log, signal, clock = Date.now }: DigestContext): Promise<void> {
  const round = { db, settings: mailSettings(), clock, signal };
  const recipients = (await listRecipients(db)).filter((recipient) => canReach(round, recipient));
  if (recipients.length === 0) return;
  const now = clock();
  const latest = lastDueWeek(now, configuredZone());
  await enlistDueWeeks(db, recipients, latest, now);
  // A fault here must not hold back what is ready to go. The next poll starts from the same place.
  await raiseAlerts(db, recipients, now).catch((err: unknown) =>
    log.warn({ err }, "could not poll for alerts"),
  );
  const due = dueAmong(await deliveriesWhere(db, { state: { in: ["pending", "sending", "failed"] } }), now);
  if (due.length === 0) return;

  const canWait = ({ alert, state, changedAt }: Delivery): boolean =>
    alert === "" && state === "pending" && now - changedAt.getTime() < LONGEST_WAIT_FOR_SYNCS;
  const ready = (await areSyncsCatchingUp(db, latest, now)) ? due.filter((each) => !canWait(each)) : due;
  for await (const { email, week, alert, state, attempts, error } of attempt(round, ready)) {
    const what = alert === "" ? "digest" : "alert";
    if (error === null) log.info({ email, week }, `${what} ${state}`);
    else log.warn({ email, week, attempts, error }, `${what} not sent`);
  }
}
