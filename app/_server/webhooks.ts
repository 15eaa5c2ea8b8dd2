import { Refusal } from "@/lib/errors";
import { askForCheck } from "@/prisma/store/connections/work";
import { recordPush } from "@/prisma/store/repositories/pushes";
import { type Exchange, readBody, sendJson } from "./exchange";
import type { GitHost } from "./webhook-events";

/** The most that GitHub and GitLab send. */
const MAX_PAYLOAD_BYTES = 25 * 1024 * 1024;

/** Undefined if it is not JSON. */
function parseBody(body: string): unknown {
  try {
    // GitHub's default is to wrap the JSON in a form.
    return JSON.parse(body.startsWith("payload=") ? new URLSearchParams(body).get("payload")! : body);
  } catch {
    return undefined;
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
  const json = parseBody(body.toString());
  const name = host.eventName(headers, json);
  const event = host.events.get(name)?.safeParse(json);
  if (event?.error) throw new Refusal(400, `The body is not the JSON of a ${name} event.`);
  const { check, pushes } = event?.data ?? {};
  if (check) await askForCheck(db, check);
  // Hosts switch off a webhook that keeps failing, so a ping or another event is a success.
  if (!pushes) return sendJson(response, 200, { queued: [] });
  const names = new Set<string>();
  for (const push of pushes) for (const due of await recordPush(db, push)) names.add(due);
  const queued = [...names];
  log.info({ queued }, "push received");
  sendJson(response, 202, { queued });
}
