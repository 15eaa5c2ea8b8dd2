// How this server proves to the OpenID provider which client it is.
import * as client from "openid-client";
import type { OidcSettings } from "./settings";

type AuthMethod = NonNullable<OidcSettings["authMethod"]>;

const PROVIDER_TIMEOUT_SECONDS = 15;

/** The library's own also escapes "-", "_" and ".", which some providers never decode. */
const secretInHeader =
  (secret: string): client.ClientAuth =>
  (_server, { client_id: id }, _body, headers) => {
    headers.set("authorization", `Basic ${btoa(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`)}`);
  };

const AUTH = { client_secret_post: client.ClientSecretPost, client_secret_basic: secretInHeader };

/** Post comes first, as every provider reads it alike. One that lists no methods takes Basic. */
function methodsFor(server: client.ServerMetadata, { authMethod }: OidcSettings): AuthMethod[] {
  if (authMethod) return [authMethod];
  const offered = server.token_endpoint_auth_methods_supported ?? ["client_secret_basic"];
  const usable = (Object.keys(AUTH) as AuthMethod[]).filter((method) => offered.includes(method));
  return usable.length > 0 ? usable : ["client_secret_post"];
}

async function discover(settings: OidcSettings): Promise<client.Configuration[]> {
  const { issuer, clientId, clientSecret } = settings;
  // The settings allow plain HTTP on loopback only.
  const execute = issuer.protocol === "http:" ? [client.allowInsecureRequests] : [];
  const options = { execute, timeout: PROVIDER_TIMEOUT_SECONDS };
  const asPublicClient = await client.discovery(issuer, clientId, undefined, client.None(), options);
  if (!clientSecret) return [asPublicClient];
  const server = asPublicClient.serverMetadata();
  return methodsFor(server, settings).map((method) => {
    const config = new client.Configuration(server, clientId, undefined, AUTH[method](clientSecret));
    config.timeout = PROVIDER_TIMEOUT_SECONDS;
    for (const extend of execute) extend(config);
    return config;
  });
}

/** One for each way to send the secret, the likeliest first. */
let discovered: client.Configuration[] | undefined;

/** Asked at the first sign-in, not at start-up: a provider that is down must not stop the server. */
export async function provider(settings: OidcSettings): Promise<client.Configuration> {
  return (discovered ??= await discover(settings))[0]!;
}

function isClientRefused(error: unknown): boolean {
  const { status, error: code = "" } = error as { status?: number; error?: string };
  return status === 401 || ["invalid_client", "unauthorized_client"].includes(code);
}

/** Some providers offer both methods, yet hold each client to the one that it was registered with. */
export async function asClient<Result>(
  settings: OidcSettings,
  request: (config: client.Configuration) => Promise<Result>,
): Promise<Result> {
  const first = await provider(settings);
  const second = discovered?.find((config) => config !== first);
  try {
    return await request(first);
  } catch (error) {
    if (!second || !isClientRefused(error)) throw error;
    const result = await request(second);
    discovered = [second, first];
    return result;
  }
}
