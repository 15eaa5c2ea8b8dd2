import { createHmac } from "node:crypto";
import * as z from "zod";
import { Refusal } from "../../lib/errors";
import { type Push, recordPush } from "../../prisma/store/repositories/pushes";
import { isSameSecret } from "../../prisma/store/sign-in/secrets";
import { type Exchange, readBody, sendJson } from "./exchange";

/** The most that GitHub and GitLab send. */
const MAX_PAYLOAD_BYTES = 25 * 1024 * 1024;

interface GitHost {
  proofHeader: string;
  expectedProof(secret: string, body: Buffer): string;
  eventHeader: string;
  pushEvents: string[];
  payload: z.ZodType<Push>;
}

const optionalText = z.string().nullish();

function pushOf(
  ref: string,
  { default_branch, ...addresses }: Record<string, string | null | undefined>,
): Push {
  const urls = Object.values(addresses).filter((url) => typeof url === "string");
  return { ref, urls, defaultBranch: default_branch ?? undefined };
}

export const GITHUB: GitHost = {
  proofHeader: "x-hub-signature-256",
  expectedProof: (secret, body) => `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  eventHeader: "x-github-event",
  pushEvents: ["push"],
  payload: z
    .object({
      ref: z.string(),
      repository: z.object({
        clone_url: optionalText,
        ssh_url: optionalText,
        html_url: optionalText,
        default_branch: optionalText,
      }),
    })
    .transform(({ ref, repository }) => pushOf(ref, repository)),
};

export const GITLAB: GitHost = {
  proofHeader: "x-gitlab-token",
  expectedProof: (secret) => secret,
  eventHeader: "x-gitlab-event",
  pushEvents: ["Push Hook", "Tag Push Hook"],
  payload: z
    .object({
      ref: z.string(),
      project: z.object({
        git_http_url: optionalText,
        git_ssh_url: optionalText,
        web_url: optionalText,
        default_branch: optionalText,
      }),
    })
    .transform(({ ref, project }) => pushOf(ref, project)),
};

function parsePush(host: GitHost, body: string): Push {
  // GitHub's default is to wrap the JSON in a form.
  const json = body.startsWith("payload=") ? new URLSearchParams(body).get("payload")! : body;
  try {
    return host.payload.parse(JSON.parse(json));
  } catch {
    throw new Refusal(400, "The body is not the JSON of a push event.");
  }
}

export async function receiveWebhook(
  host: GitHost,
  { db, log, request, response, settings }: Exchange,
): Promise<void> {
  if (!settings.webhookSecret)
    throw new Refusal(404, "Webhooks are off until IDIOMETER_WEBHOOK_SECRET is set.");
  const proof = request.headers[host.proofHeader];
  if (typeof proof !== "string") throw new Refusal(401, `The header ${host.proofHeader} is missing.`);
  const body = await readBody(request, MAX_PAYLOAD_BYTES);
  if (!isSameSecret(proof, host.expectedProof(settings.webhookSecret, body))) {
    throw new Refusal(401, `The header ${host.proofHeader} does not match IDIOMETER_WEBHOOK_SECRET.`);
  }
  // Hosts switch off a webhook that keeps failing, so a ping or another event is a success.
  if (!host.pushEvents.includes(String(request.headers[host.eventHeader]))) {
    return sendJson(response, 200, { queued: [] });
  }
  const queued = await recordPush(db, parsePush(host, body.toString()));
  log.info({ queued }, "push received");
  sendJson(response, 202, { queued });
}
