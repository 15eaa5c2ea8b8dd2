// A GitHub App signs a JWT with its private key, and exchanges it for a token that lasts an hour.
import { createPrivateKey } from "node:crypto";
import { readFile } from "node:fs/promises";
import { LRUCache } from "lru-cache";
import * as z from "zod";
import { UsageError } from "@/lib/errors";
import type { GitToken } from "@/lib/setting-formats";
import { decodeUserFile } from "@/lib/text";
import { ForgeClient } from "./client";
import { isRefusedWith, unlessMissing } from "./refusals";

/** Short enough that a token which is handed out outlasts a long fetch. */
const TOKEN_KEPT_MS = 30 * 60_000;
const ABSENCE_KEPT_MS = 10_000;
const tokens = new LRUCache<string, { token: string | undefined }>({ max: 1_000, ttl: TOKEN_KEPT_MS });

export function githubApiUrl(forgeUrl: string): string {
  const { host } = new URL(forgeUrl);
  return host === "github.com" || host.endsWith(".ghe.com") ? `https://api.${host}` : `${forgeUrl}/api/v3`;
}

async function signJwt({ user: appId, token: keyFile }: GitToken): Promise<string> {
  const { SignJWT } = await import("jose");
  const now = Math.floor(Date.now() / 1000);
  // GitHub Enterprise Server wants an App's id as a number, though the standard has only text. A client id is text.
  const iss = (/^\d+$/.test(appId!) ? Number(appId) : appId) as string;
  // Dated back, in case GitHub's clock is behind ours.
  const jwt = new SignJWT({ iss, iat: now - 60, exp: now + 480 }).setProtectedHeader({
    alg: "RS256",
    typ: "JWT",
  });
  try {
    return await jwt.sign(createPrivateKey(decodeUserFile(await readFile(keyFile))));
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    const fault = syscall ? `cannot be read (${code})` : "holds no RSA private key in PEM form";
    throw new UsageError(`IDIOMETER_GITHUB_APPS: the key file of the App ${appId} ${fault}.`);
  }
}

async function newToken(app: GitToken, origin: string, owner: string): Promise<string | undefined> {
  const client = new ForgeClient(githubApiUrl(origin), () => signJwt(app));
  const about = {
    purpose: `sign in to ${owner} as the App ${app.user}`,
    needs: "an installation that is not suspended",
  };
  const installation = await client
    .call({ ...about, path: `/orgs/${owner}/installation`, reply: z.object({ id: z.number() }) })
    .catch(unlessMissing)
    .catch((error: unknown) => {
      if (!isRefusedWith(error, 401)) throw error;
      throw new UsageError(
        `Cannot ${about.purpose}: its key was refused. Check the id and the key in IDIOMETER_GITHUB_APPS, and this machine's clock.`,
      );
    });
  if (!installation) return undefined;
  const path = `/app/installations/${installation.id}/access_tokens`;
  return (await client.call({ ...about, method: "POST", path, reply: z.object({ token: z.string() }) }))
    .token;
}

/** Undefined if the App is not installed in that organisation. */
export async function installationToken(
  app: GitToken,
  origin: string,
  owner: string,
): Promise<string | undefined> {
  const key = JSON.stringify([app, origin, owner]);
  const known = tokens.get(key);
  if (known) return known.token;
  const token = await newToken(app, origin, owner);
  tokens.set(key, { token }, { ttl: token ? TOKEN_KEPT_MS : ABSENCE_KEPT_MS });
  return token;
}
