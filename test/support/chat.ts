// Stands in for Slack, Teams and a receiver of signed JSON, and holds each message to the service's rules.
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import * as z from "zod";

/** Stands in each channel's URL. */
export const URL_SECRET = "s3cret-part";
const KEY = Buffer.from("a key that is thirty-two bytes..");

const words = z.string().min(1).max(3000);
const link = z.url({ protocol: /^https?$/ }).max(3000);
const style = z.strictObject({ bold: z.boolean(), code: z.boolean() }).partial().optional();

/** Only the parts of Block Kit that read no markup. */
const SLACK = z.strictObject({
  text: words.refine((value) => !/[<>]/.test(value)),
  mrkdwn: z.literal(false),
  unfurl_links: z.literal(false),
  unfurl_media: z.literal(false),
  blocks: z
    .array(
      z.union([
        z.strictObject({
          type: z.literal("header"),
          text: z.strictObject({
            type: z.literal("plain_text"),
            text: words.max(150),
            emoji: z.literal(false),
          }),
        }),
        z.strictObject({
          type: z.literal("rich_text"),
          elements: z
            .array(
              z.strictObject({
                type: z.literal("rich_text_section"),
                elements: z
                  .array(
                    z.union([
                      z.strictObject({ type: z.literal("text"), text: words, style }),
                      z.strictObject({ type: z.literal("link"), text: words, url: link, style }),
                    ]),
                  )
                  .min(1),
              }),
            )
            .min(1),
        }),
      ]),
    )
    .max(50),
});

const openUrl = z.strictObject({ type: z.literal("Action.OpenUrl"), url: link, title: words.optional() });
const textRun = z.strictObject({
  type: z.literal("TextRun"),
  text: words.refine((value) => !/<at>|\{\{/.test(value)),
  size: z.enum(["Small", "Medium", "Large"]).optional(),
  weight: z.enum(["Lighter", "Bolder"]).optional(),
  fontType: z.literal("Monospace").optional(),
  selectAction: openUrl.optional(),
});

/** Only the parts of an Adaptive Card that read no markup; a mention would need `msteams.entities`. */
const TEAMS = z.strictObject({
  type: z.literal("message"),
  attachments: z.tuple([
    z.strictObject({
      contentType: z.literal("application/vnd.microsoft.card.adaptive"),
      contentUrl: z.null(),
      content: z.strictObject({
        $schema: z.literal("http://adaptivecards.io/schemas/adaptive-card.json"),
        type: z.literal("AdaptiveCard"),
        version: z.enum(["1.2", "1.3", "1.4"]),
        msteams: z.strictObject({ width: z.literal("Full") }),
        body: z.array(
          z.strictObject({
            type: z.literal("RichTextBlock"),
            spacing: z.enum(["None", "Small", "Medium"]).optional(),
            inlines: z.array(textRun).min(1),
          }),
        ),
        actions: z.array(openUrl).max(6),
      }),
    }),
  ]),
});

function isSigned(headers: IncomingHttpHeaders, body: string) {
  const signed = `${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`;
  return headers["webhook-signature"] === `v1,${createHmac("sha256", KEY).update(signed).digest("base64")}`;
}

const SERVICES = {
  slack: { schema: SLACK, mostBytes: 13_000, perSecond: 1, status: 200 },
  teams: { schema: TEAMS, mostBytes: 28_000, perSecond: 4, status: 202 },
  json: { schema: z.looseObject({ type: words }), mostBytes: Infinity, perSecond: Infinity, status: 204 },
};
type Kind = keyof typeof SERVICES;

/** What is wrong with a body, if anything. */
export function faultOf(kind: Kind, body: string): string | undefined {
  const { schema, mostBytes } = SERVICES[kind];
  return Buffer.byteLength(body) > mostBytes ? "too long" : schema.safeParse(JSON.parse(body)).error?.message;
}

/** Its channels are named after their kinds. The test fails if any message broke a rule. */
export async function startChat() {
  const received: { kind: Kind; body: string; id: unknown; at: number }[] = [];
  /** Given in place of the next answers. */
  const answers: { status: number; headers?: Record<string, string>; body?: string }[] = [];
  const faults: string[] = [];
  const state = { requests: 0 };
  const server = createServer(async (request, response) => {
    state.requests++;
    const { headers, method, url = "" } = request;
    const [kind, body] = [url.split("/")[1] as Kind, await text(request)];
    const planned = answers.shift();
    if (planned) return void response.writeHead(planned.status, planned.headers).end(planned.body);
    const isProper = method === "POST" && headers["content-type"]?.startsWith("application/json");
    const fault =
      !isProper || (kind === "json" && !isSigned(headers, body)) ? "bad headers" : faultOf(kind, body);
    if (fault) faults.push(`${kind}: ${fault}`);
    if (fault) return void response.writeHead(400).end("invalid_payload");
    const lately = received.filter((each) => each.kind === kind && performance.now() - each.at < 990);
    if (lately.length >= SERVICES[kind].perSecond)
      return void response.writeHead(429, { "retry-after": "1" }).end();
    received.push({ kind, body, id: headers["webhook-id"], at: performance.now() });
    response.writeHead(SERVICES[kind].status).end(kind === "slack" ? "ok" : undefined);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(async () => {
    await stop();
    expect(faults).toEqual([]);
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const env = {
    IDIOMETER_CHANNELS: Object.keys(SERVICES)
      .map((kind) => `${kind}=${kind}:${origin}/${kind}/${URL_SECRET}?sig=${URL_SECRET}`)
      .join(", "),
    IDIOMETER_CHANNEL_SECRET: `whsec_${KEY.toString("base64")}`,
  };
  return { env, origin, received, answers, state, stop };
}
