import type * as z from "zod";
import { Refusal } from "@/lib/errors";
import { askForCheck } from "@/prisma/store/connections/work";
import { recordPush } from "@/prisma/store/repositories/pushes";
import { type Exchange, readBody, sendJson } from "./exchange";
import type { GitHost } from "./webhook-events";

/** The most that GitHub and GitLab send. */
const MAX_PAYLOAD_BYTES = 25 * 1024 * 1024;

function parseEvent<Event>(schema: z.ZodType<Event>, name: string, body: string): Event {
  // GitHub's default is to wrap the JSON in a form.
  const json = body.startsWith("payload=") ? new URLSearchParams(body).get("payload")! : body;
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    throw new Refusal(400, `The body is not the JSON of a ${name} event.`);
  }
}

export async function receiveWebhook(
  host: GitHost,
  { db, log, request, response, settings }: Exchange,
): Promise<void> {
  if (!settings.webhookSecret && settings.signingTokens.length === 0)
    throw new Refusal(404, "Webhooks are off until IDIOMETER_WEBHOOK_SECRET is set.");
  const { headers } = request;
  const given = host.proofs.filter(({ header }) => header in headers);
  if (given.length === 0) {
    throw new Refusal(401, `The header ${host.proofs.map(({ header }) => header).join(" or ")} is missing.`);
  }
  const body = await readBody(request, MAX_PAYLOAD_BYTES);
  const faults = given.map(({ header, faultOf }) => {
    const fault = faultOf(String(headers[header]), { headers, body }, settings);
    return fault && `The header ${header} ${fault}.`;
  });
  if (faults.every(Boolean)) throw new Refusal(401, faults.join(" "));
  const event = String(headers[host.eventHeader]);
  const change =
    event === host.pullRequestEvent && parseEvent(host.pullRequest, "pull request", body.toString());
  if (change) await askForCheck(db, change);
  // Hosts switch off a webhook that keeps failing, so a ping or another event is a success.
  if (!host.pushEvents.includes(event)) {
    return sendJson(response, 200, { queued: [] });
  }
  const queued = await recordPush(db, parseEvent(host.push, "push", body.toString()));
  log.info({ queued }, "push received");
  sendJson(response, 202, { queued });
}
