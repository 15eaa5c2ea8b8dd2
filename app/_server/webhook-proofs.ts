// The ways in which a git host proves that a webhook comes from it.
import { createHmac } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isSameSecret } from "@/prisma/store/sign-in/secrets";
import type { ServerSettings } from "./settings";

export interface Proof {
  header: string;
  /** What is wrong with the header's value, if anything. It completes "The header NAME …". */
  faultOf(value: string, delivery: Delivery, settings: ServerSettings): string | undefined;
}

interface Delivery {
  headers: IncomingHttpHeaders;
  body: Buffer;
}

function sharedSecretProof(header: string, expected: (secret: string, body: Buffer) => string): Proof {
  return {
    header,
    faultOf: (value, { body }, { webhookSecret }) =>
      webhookSecret && isSameSecret(value, expected(webhookSecret, body))
        ? undefined
        : "does not match IDIOMETER_WEBHOOK_SECRET",
  };
}

export const GITHUB_SIGNATURE = sharedSecretProof(
  "x-hub-signature-256",
  (secret, body) => `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
);

export const GITEA_SIGNATURE = sharedSecretProof("x-gitea-signature", (secret, body) =>
  createHmac("sha256", secret).update(body).digest("hex"),
);

export const GITLAB_TOKEN = sharedSecretProof("x-gitlab-token", (secret) => secret);

const TOKEN_PREFIX = "whsec_";
/** An older signature may be a replay. */
const MOST_SKEW_SECONDS = 300;

/** GitLab's signing tokens, which follow the Standard Webhooks specification. */
export const STANDARD_SIGNATURE: Proof = {
  header: "webhook-signature",
  faultOf(value, { headers, body }, { webhookSecret = "", signingTokens }) {
    const { "webhook-id": id, "webhook-timestamp": time } = headers;
    const expected = [...signingTokens, webhookSecret]
      .filter((token) => token.startsWith(TOKEN_PREFIX))
      .map((token) => Buffer.from(token.slice(TOKEN_PREFIX.length), "base64"))
      .map((key) => `v1,${createHmac("sha256", key).update(`${id}.${time}.`).update(body).digest("base64")}`);
    if (!value.split(/,? +/).some((given) => expected.some((each) => isSameSecret(given, each)))) {
      return "matches none of IDIOMETER_WEBHOOK_SIGNING_TOKENS";
    }
    const isFresh = Math.abs(Date.now() / 1000 - Number(time)) <= MOST_SKEW_SECONDS;
    return isFresh ? undefined : "was made over 5 minutes from this server's time";
  },
};
