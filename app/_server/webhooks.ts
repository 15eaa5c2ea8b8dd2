import * as z from "zod";
import { Refusal } from "../../lib/errors";
import { type Push, recordPush } from "../../prisma/store/repositories/pushes";
import { type Exchange, readBody, sendJson } from "./exchange";
import { GITHUB_SIGNATURE, GITLAB_TOKEN, type Proof, STANDARD_SIGNATURE } from "./webhook-proofs";

/** The most that GitHub and GitLab send. */
const MAX_PAYLOAD_BYTES = 25 * 1024 * 1024;

interface GitHost {
  /** Any one of them is enough. */
  proofs: Proof[];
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
  proofs: [GITHUB_SIGNATURE],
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
  proofs: [GITLAB_TOKEN, STANDARD_SIGNATURE],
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
  // Hosts switch off a webhook that keeps failing, so a ping or another event is a success.
  if (!host.pushEvents.includes(String(request.headers[host.eventHeader]))) {
    return sendJson(response, 200, { queued: [] });
  }
  const queued = await recordPush(db, parsePush(host, body.toString()));
  log.info({ queued }, "push received");
  sendJson(response, 202, { queued });
}
