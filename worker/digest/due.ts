import type { Logger } from "pino";
import type { Database } from "../../prisma/store/database";
import { deliveriesWhere, type Delivery, enlist } from "../../prisma/store/digest/deliveries";
import { listRepositories } from "../../prisma/store/repositories/repositories";
import { nextAttemptAt } from "../../reports/digest/retries";
import { listRecipients } from "../../reports/digest/subscriptions";
import { configuredZone, digestTime, lastDueWeek, type Week, weeksUpTo } from "../../reports/model/calendar";
import { attempt } from "./delivery";
import { mailSettings } from "./mail-settings";

interface Job {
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
}

/** Everybody is owed the latest digest, and the earlier ones that fell due while they were subscribed. */
async function enlistDueWeeks(db: Database, latest: Week, now: number): Promise<void> {
  const recipients = await listRecipients(db);
  for (const week of weeksUpTo(latest, CATCH_UP_WEEKS)) {
    const dueAt = digestTime(week);
    const owed = recipients.filter(({ since }) => week.id === latest.id || since <= dueAt);
    const emails = owed.map(({ email }) => email);
    await enlist(db, { week: week.id, early: false }, emails, new Date(now));
  }
}

/** A worker that has just come back has not seen the week's commits yet, and would call the week quiet. */
async function areSyncsCatchingUp(db: Database, week: Week, now: number): Promise<boolean> {
  return (await listRepositories(db)).some(
    ({ paused, lastError, lastSyncAt, nextSyncAt, phase }) =>
      !paused &&
      lastError === null &&
      (lastSyncAt?.getTime() ?? 0) < week.end &&
      (phase !== "idle" || nextSyncAt.getTime() <= now),
  );
}

/** Sends what is due, missed or to be tried again. Any number of workers may call it, as often as they like. */
export async function sendDueDigests({ db, log, signal, clock = Date.now }: Job): Promise<void> {
  const settings = mailSettings();
  if (!settings) return;
  const now = clock();
  const latest = lastDueWeek(now, configuredZone());
  await enlistDueWeeks(db, latest, now);
  const unfinished = await deliveriesWhere(db, { state: { in: ["pending", "sending", "failed"] } });
  const due = unfinished.filter((delivery) => (nextAttemptAt(delivery) ?? Infinity) <= now);
  if (due.length === 0) return;

  const canWait = ({ state, changedAt }: Delivery): boolean =>
    state === "pending" && now - changedAt.getTime() < LONGEST_WAIT_FOR_SYNCS;
  const ready = (await areSyncsCatchingUp(db, latest, now)) ? due.filter((each) => !canWait(each)) : due;
  for await (const { email, week, attempts, error } of attempt({ db, settings, clock, signal }, ready)) {
    if (error === null) log.info({ email, week }, "digest sent");
    else log.warn({ email, week, attempts, error }, "digest not sent");
  }
}
