import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { subscribe } from "@/app/_server/subscribe";
import { parseWeek } from "@/reports/model/calendar";
import { sendWeek } from "@/worker/digest/delivery";
import { sendDueDigests } from "@/worker/digest/due";
import { mailSettings } from "@/worker/digest/mail-settings";
import { createShopOrganisation } from "@/test/reports/teams/support";
import { startCli } from "@/test/support/cli";
import { describeOnBothDatabases, openStore } from "@/test/support/database";
import { startSmtp } from "@/test/support/smtp";

/** 09:00 in Berlin on the Monday after 2026-W13, the first in summer time. */
const MONDAY = Date.parse("2026-03-30T07:00Z");
const MINUTE = 60_000;
const WEEK = 7 * 24 * 60 * MINUTE;

describeOnBothDatabases("the worker's digest", (dialect) => {
  let shop, smtp;
  const log = { info() {}, warn() {} };
  const tick = (time, db = shop.db) => sendDueDigests({ db, log, clock: () => time });
  const weeksSent = () => smtp.received.map(({ subject }) => /W\d\d/.exec(subject)[0]);

  async function join(email, time = MONDAY - 2 * MINUTE) {
    const { id } = await subscribe(shop.db, email, {});
    await shop.db.subscription.update({ where: { id }, data: { createdAt: new Date(time) } });
  }

  beforeAll(async () => void (shop = await createShopOrganisation(dialect)));
  beforeEach(async () => {
    await shop.db.subscriber.deleteMany();
    await shop.db.repository.updateMany({ data: { lastSyncAt: new Date(MONDAY + 52 * WEEK) } });
    smtp = await startSmtp();
    vi.stubEnv("SMTP_URL", smtp.url).stubEnv("IDIOMETER_TIMEZONE", "Europe/Berlin");
  });
  afterEach(() => vi.unstubAllEnvs());

  test("a new subscriber gets the latest digest, and the next at 09:00 on Monday, once", async () => {
    await join("a@example.com");
    await tick(MONDAY - MINUTE);
    expect(weeksSent()).toEqual(["W12"]);
    for (const time of [MONDAY, MONDAY + MINUTE, MONDAY + WEEK - 1]) await tick(time);
    expect(weeksSent()).toEqual(["W12", "W13"]);
  });

  test("weeks missed while it was down are sent in order, once the syncs have caught up", async () => {
    await join("a@example.com");
    const before = new Date(MONDAY - MINUTE);
    await shop.db.repository.updateMany({ data: { lastSyncAt: before, nextSyncAt: before } });
    const back = MONDAY + 2.5 * WEEK;
    await tick(back);
    expect(weeksSent()).toEqual([]);
    await shop.db.repository.updateMany({ data: { lastSyncAt: new Date(back) } });
    await tick(back + MINUTE);
    expect(weeksSent()).toEqual(["W13", "W14", "W15"]);
  });

  test("a sync that never ends holds it up for half an hour only", async () => {
    await join("a@example.com");
    await shop.db.repository.updateMany({ data: { lastSyncAt: null, nextSyncAt: new Date(0) } });
    for (const minutes of [0, 29]) await tick(MONDAY + minutes * MINUTE);
    expect(weeksSent()).toEqual([]);
    await tick(MONDAY + 30 * MINUTE);
    expect(weeksSent()).toEqual(["W13"]);
  });

  test("several workers at once send each message once", async () => {
    const emails = [..."abcdef"].map((name) => `${name}@example.com`);
    for (const email of emails) await join(email);
    const others = [await openStore(shop), await openStore(shop)];
    await Promise.all([shop, ...others].map(({ db }) => tick(MONDAY, db)));
    expect(smtp.recipients()).toEqual(emails);
  });

  test("while the server is down it backs off, and it sends when the server is back", async () => {
    await join("a@example.com");
    await smtp.stop();
    const attempts = [];
    for (let minute = 0; minute < 8; minute++) {
      await tick(MONDAY + minute * MINUTE);
      attempts.push((await shop.db.delivery.findFirstOrThrow()).attempts);
    }
    expect(attempts).toEqual([1, 2, 2, 3, 3, 3, 3, 4]);
    smtp = await startSmtp({ port: smtp.port });
    await tick(MONDAY + 15 * MINUTE);
    expect(weeksSent()).toEqual(["W13"]);
    expect(await shop.db.delivery.findMany()).toMatchObject([{ state: "sent", error: null }]);
  });

  test("an address that is put off is tried again, and one that is refused is not", async () => {
    for (const name of ["busy", "gone", "here"]) await join(`${name}@example.com`);
    smtp.refusals.set("busy@example.com", 451).set("gone@example.com", 550);
    await tick(MONDAY);
    smtp.refusals.clear();
    await tick(MONDAY + 90 * MINUTE);
    expect(smtp.recipients()).toEqual(["busy@example.com", "here@example.com"]);
  });

  test("a sender refused at the recipient blames no address, and a refused message is not sent again", async () => {
    const answers = {
      "a@example.com": [553, "5.7.1 <idiometer@localhost>: Sender address rejected: not owned by user"],
      "b@example.com": [550, "Sender verify failed"],
      "c@example.com": [554, "5.7.1 <c@example.com>: Relay access denied"],
      "sender@example.com": [550, "5.1.1 <sender@example.com>: User unknown in relay recipient table"],
    };
    for (const [email, answer] of Object.entries(answers)) {
      await join(email);
      smtp.refusals.set(email, answer);
    }
    const states = async () =>
      (await shop.db.delivery.findMany({ orderBy: { email: "asc" } })).map(({ state }) => state);
    await tick(MONDAY);
    expect(await states()).toEqual(["failed", "failed", "failed", "refused"]);

    smtp.refusals.clear();
    smtp.hooks.beforeAnswer = async () => {
      if (smtp.received.length === 1)
        throw Object.assign(new Error("Looks like spam"), { responseCode: 554 });
      if (smtp.received.length === 2) throw Object.assign(new Error("Try later"), { responseCode: 451 });
    };
    await tick(MONDAY + MINUTE);
    expect(await states()).toEqual(["refused", "failed", "sent", "refused"]);
    await tick(MONDAY + 90 * MINUTE);
    expect(await states()).toEqual(["refused", "sent", "sent", "refused"]);
  });

  test("a week sent by hand before its end does not stand in for Monday's", async () => {
    await join("a@example.com");
    const round = { db: shop.db, settings: mailSettings(), clock: () => MONDAY - WEEK / 2 };
    for (let times = 0; times < 2; times++) await sendWeek(round, parseWeek("2026-W13", "Europe/Berlin"));
    await tick(MONDAY);
    expect(smtp.received.map(({ text }) => text.includes("not over yet"))).toEqual([true, false]);
  });

  test("a sender killed before the server's answer is the one case of a second copy, with the same id", async () => {
    await join("a@example.com", Date.now());
    const sender = startCli(["digest", "--week", "2026-W10", "--send"], {
      ...shop,
      env: { ...shop.env, SMTP_URL: smtp.url },
    });
    smtp.hooks.beforeAnswer = async () => sender.child.kill("SIGKILL") && sender.finished;
    await sender.finished;
    const copies = () => smtp.received.filter(({ subject }) => subject.includes("2026-W10"));
    await tick(Date.now());
    expect(copies()).toHaveLength(1);
    await tick(Date.now() + 16 * MINUTE);
    expect(copies().map(({ messageId }) => messageId)).toEqual([
      copies()[0].messageId,
      copies()[0].messageId,
    ]);
  });

  test("a running worker sends it by itself", async () => {
    await join("a@example.com", Date.now());
    await shop.db.repository.updateMany({ data: { lastSyncAt: new Date() } });
    const worker = startCli(["worker"], { ...shop, env: { ...shop.env, SMTP_URL: smtp.url } });
    try {
      await expect.poll(() => smtp.recipients()).toEqual(["a@example.com"]);
    } finally {
      worker.child.kill("SIGTERM");
      await worker.finished;
    }
  });
});
