import { createHmac } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import type { Channel } from "@/lib/channel-format";
import { type HttpAnswer, sendRequest, Unreachable } from "@/lib/http";
import { setting } from "@/lib/settings";
import { sentence } from "@/lib/text";
import type { Outcome } from "@/prisma/store/digest/deliveries";

const TIME_LIMIT = 30_000;
/** Slack takes one message a second from a webhook, and Teams four. */
const GAPS = { slack: 1000, teams: 250, json: 0 };
const LONGEST_PAUSE = 24 * 3600_000;
/** These blame the message. Any other failure may pass, or be fixed by a new URL. */
const REFUSALS = [400, 413, 422];

/** The headers of the Standard Webhooks specification. */
function signature(id: string, body: string, now: number): Record<string, string> {
  const key = Buffer.from(setting("IDIOMETER_CHANNEL_SECRET")?.replace(/^whsec_/i, "") ?? "", "base64");
  const time = String(Math.floor(now / 1000));
  const digest = createHmac("sha256", key).update(`${id}.${time}.${body}`).digest("base64");
  return { "webhook-id": id, "webhook-timestamp": time, "webhook-signature": `v1,${digest}` };
}

/** Retry-After holds seconds or a date. */
function pauseEnd(header: string | null, now: number): Date | null {
  const end = /^\d+$/.test(header ?? "") ? now + Number(header) * 1000 : Date.parse(header ?? "");
  return Number.isNaN(end) ? null : new Date(Math.min(end, now + LONGEST_PAUSE));
}

/** An answer may quote the URL, so only an error word of Slack's is kept, such as channel_is_archived. */
function reasonIn({ text }: HttpAnswer, { kind, url }: Channel): string {
  if (kind !== "slack") return "";
  const word = text.trim();
  return /^[a-z]+(?:_[a-z]+){1,5}$/.test(word) && !url.href.includes(word) ? ` (${word})` : "";
}

/** Posts to channels, and says how each message went instead of throwing. */
export class ChatPoster {
  /** A channel that is down, or has asked for a pause, is not asked again for each message that waits. */
  private readonly outages = new Map<string, Outcome>();
  private readonly lastPosts = new Map<string, number>();

  constructor(private readonly clock: () => number) {}

  async send(channel: Channel, id: string, body: string): Promise<Outcome> {
    const { name, kind } = channel;
    const outage = this.outages.get(name);
    if (outage) return outage;
    await setTimeout(Math.max(0, (this.lastPosts.get(name) ?? -Infinity) + GAPS[kind] - performance.now()));
    const outcome = await this.post(channel, id, body).catch((error: Error): Outcome => {
      const cause = error instanceof Unreachable ? error.message : error.name;
      return { state: "failed", error: `The channel "${name}" could not be reached: ${sentence(cause)}` };
    });
    this.lastPosts.set(name, performance.now());
    if (outcome.state === "failed") this.outages.set(name, outcome);
    return outcome;
  }

  private async post(channel: Channel, id: string, body: string): Promise<Outcome> {
    const response = await sendRequest(channel.url, {
      method: "POST",
      headers: {
        "content-type": "application/json; charset=utf-8",
        ...(channel.kind === "json" && signature(id, body, this.clock())),
      },
      body,
      timeoutMs: TIME_LIMIT,
    });
    const reason = reasonIn(response, channel);
    if (response.ok) return { state: "sent", error: null };
    return {
      state: REFUSALS.includes(response.status) ? "refused" : "failed",
      error: `The channel "${channel.name}" answered ${response.status}${sentence(reason)}`,
      notBefore: pauseEnd(response.headers.get("retry-after"), this.clock()),
    };
  }
}
