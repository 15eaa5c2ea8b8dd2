import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { setting } from "@/lib/settings";
import { chatBody } from "@/reports/digest/chat/formats";
import { subscribe } from "@/app/_server/subscribe";
import { sendDueDigests } from "@/worker/digest/due";
import { AWKWARD_SUBJECT, createShopOrganisation } from "@/test/reports/teams/support";
import { callCli } from "@/test/support/call-cli";
import { faultOf, startChat, URL_SECRET } from "@/test/support/chat";

/** After 09:00 on the Monday that follows 2026-W10. */
const MONDAY = Date.parse("2026-03-09T10:00Z");
const MINUTE = 60_000;

let shop, chat, logged;
const log = { info: (...line) => logged.push(line), warn: (...line) => logged.push(line) };
const tick = (minutes) => sendDueDigests({ db: shop.db, log, clock: () => MONDAY + minutes * MINUTE });
const run = (args, env = {}) => callCli(args, { ...shop, env: { ...shop.env, ...chat.env, ...env } });
const delivery = () => shop.db.delivery.findFirstOrThrow();

beforeAll(async () => void (shop = await createShopOrganisation()));
beforeEach(async () => {
  await shop.db.subscriber.deleteMany();
  [chat, logged] = [await startChat(), []];
  for (const [name, value] of Object.entries<string>(chat.env)) vi.stubEnv(name, value);
});
afterEach(() => vi.unstubAllEnvs());

test("each kind of channel gets the digest once, with no mail server", async () => {
  for (const name of ["Slack", "teams", "json"])
    expect((await run(["subscribe", `channel:${name}`])).code).toBe(0);
  const send = ["digest", "--send", "--week", "2026-W10"];
  expect(await run(send)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("sent to channel:slack"),
  });
  expect((await run(send)).stdout).toContain("already sent to channel:teams");
  await tick(0);

  expect(chat.received.map(({ kind }) => kind)).toEqual(["json", "slack", "teams"]);
  const { verdict, violations } = await shop.report(10);
  for (const { body } of chat.received) {
    for (const words of [
      verdict,
      "Biggest changes",
      "Who needs help",
      JSON.stringify(AWKWARD_SUBJECT).slice(1, -1),
    ])
      expect(body).toContain(words);
    expect(body).toContain("http://localhost:3000/teams?week=2026-W10");
    expect(body).not.toContain("Ann Author");
  }
  expect(JSON.parse(chat.received[0].body).data).toMatchObject({
    week: "2026-W10",
    reports: [{ violations }],
  });

  await run(["subscribe", "a@example.com"]);
  expect(await run(send)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a@example.com.*SMTP_URL/),
  });
  expect((await run(["unsubscribe", "channel:slack"], { IDIOMETER_CHANNELS: "" })).stdout).toContain(
    "Unsubscribed",
  );
});

test("a 429 is tried again no sooner than it asks, and a refused message is not", async () => {
  await subscribe(shop.db, "channel:slack", {});
  chat.answers.push(
    { status: 429, headers: { "retry-after": "600" } },
    { status: 400, body: "invalid_blocks" },
  );
  for (const minutes of [0, 1, 9]) await tick(minutes);
  expect([chat.state.requests, (await delivery()).state]).toEqual([1, "failed"]);
  for (const minutes of [10, 200]) await tick(minutes);
  expect(chat.state.requests).toBe(2);
  expect(await delivery()).toMatchObject({
    state: "refused",
    error: 'The channel "slack" answered 400 (invalid_blocks).',
  });
});

test("no failure tells the URL, and no redirect is followed", async () => {
  await subscribe(shop.db, "channel:slack", {});
  chat.answers.push(
    { status: 404, body: `Cannot POST /slack/${URL_SECRET}` },
    { status: 307, headers: { location: `${chat.origin}/slack/elsewhere` } },
  );
  const rows = [];
  for (const hours of [0, 1, 2, 3]) {
    if (hours === 2) await chat.stop();
    if (hours === 3) vi.stubEnv("IDIOMETER_CHANNELS", "");
    await tick(hours * 60);
    rows.push(await delivery());
  }
  expect(rows.map(({ error }) => error)).toEqual([
    'The channel "slack" answered 404.',
    'The channel "slack" answered 307.',
    expect.stringMatching(/^The channel "slack" could not be reached: [\w ]+ \(\w+\)\.$/),
    'IDIOMETER_CHANNELS has no channel named "slack".',
  ]);
  expect(chat.received).toEqual([]);
  expect(JSON.stringify([rows, logged, await shop.db.subscription.findMany()])).not.toMatch(/s3cret|127\.0/);
});

test("a bad channel is refused by name, without its URL", async () => {
  const url = `${chat.origin}/${URL_SECRET}`;
  const cases = [
    ["channel:slakc", {}, 'no channel named "slakc". Did you mean'],
    ["channel:a b", {}, '"a b" is not a channel\'s name'],
    [`channel:${url}`, {}, "belongs in IDIOMETER_CHANNELS"],
    [url, {}, "belongs in IDIOMETER_CHANNELS"],
    ["channel:json", { IDIOMETER_CHANNEL_SECRET: "" }, '"json" gets signed JSON'],
    ["channel:json", { IDIOMETER_CHANNEL_SECRET: URL_SECRET }, "IDIOMETER_CHANNEL_SECRET must be whsec_"],
    ...[
      [`${url}?sig=1`, "entry 1 is not NAME=URL"],
      [`a=${url}`, '"a" needs one of the kinds'],
      [`a=irc:${url}`, '"a" needs one of the kinds'],
      [`a=slack:http://chat.invalid/${URL_SECRET}`, '"a" needs a URL that starts with https://'],
      [`a=slack:${url.replace("//", `//me:${URL_SECRET}@`)}`, '"a" cannot have a user'],
      [`a=slack:${url},A=teams:${url}`, '"a" twice'],
    ].map(([IDIOMETER_CHANNELS, cause]) => ["channel:a", { IDIOMETER_CHANNELS }, cause]),
  ];
  for (const [address, env, cause] of cases) {
    const { code, stderr } = await run(["subscribe", address], env);
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause as string)]);
    expect(stderr).not.toContain(URL_SECRET);
  }
});

test("the kind of a well-known host need not be given, and a URL may hold a comma", () => {
  const IDIOMETER_CHANNELS =
    " a=https://hooks.slack.com/services/1,2,\r\n b=https://x.logic.azure.com/w?sig=1, ";
  expect(
    setting("IDIOMETER_CHANNELS", { IDIOMETER_CHANNELS }).map(({ kind, url }) => [kind, url.pathname]),
  ).toEqual([
    ["slack", "/services/1,2"],
    ["teams", "/w"],
  ]);
});

test.each(["slack", "teams"] as const)("a message too long for %s is cut, and mentions nobody", (kind) => {
  const title = "<!channel> <@U1> @here <at>Ann</at> {{DATE(2026-01-01T00:00:00Z)}} Переписать ".repeat(3);
  const paragraphs = Array.from({ length: 80 }, () => [{ line: [title, { label: title, href: "/" }] }]);
  const message = {
    type: "digest" as const,
    title,
    paragraphs,
    button: { label: "Open", href: "/" },
    data: {},
  };
  const body = chatBody(kind, [message], "https://idiometer.example.com");
  expect(faultOf(kind, body)).toBeUndefined();
  expect(body.length).toBeGreaterThan(8000);
  expect(body).not.toMatch(/<!channel|<@U1|@here|<at>|\{\{DATE/);
});
