import { UsageError } from "@/lib/errors";
import { isLoopback } from "@/lib/hosts";
import { isSet, setting } from "@/lib/settings";

export interface OidcSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string | undefined;
  authMethod: "client_secret_post" | "client_secret_basic" | undefined;
  scopes: string;
  groupsClaim: string;
  admins: string[];
  viewers: string[];
}

export interface SignInSettings {
  adminPassword: string | undefined;
  viewerPassword: string | undefined;
  oidc: OidcSettings | undefined;
}

export interface ServerSettings {
  host: string;
  /** Where people reach the dashboard. */
  publicUrl: URL | undefined;
  signIn: SignInSettings;
  isPublic: boolean;
  /** No sign-in and not public: whoever sits at this machine is the admin. */
  isPersonal: boolean;
  proxyHops: number;
  gitHosts: string[];
  webhookSecret: string | undefined;
  signingTokens: string[];
}

function readOidc(publicUrl: URL | undefined): OidcSettings | undefined {
  // Half a set-up must not pass for none, which would leave the dashboard without sign-in.
  if (!isSet("IDIOMETER_OIDC_")) return undefined;
  const issuer = setting("IDIOMETER_OIDC_ISSUER");
  const clientId = setting("IDIOMETER_OIDC_CLIENT_ID");
  if (!issuer || !clientId || !publicUrl) {
    const missing = !issuer
      ? "IDIOMETER_OIDC_ISSUER"
      : !clientId
        ? "IDIOMETER_OIDC_CLIENT_ID"
        : "IDIOMETER_URL";
    throw new UsageError(`OpenID Connect also needs ${missing}.`);
  }
  if (issuer.protocol !== "https:" && !isLoopback(issuer.hostname)) {
    throw new UsageError("IDIOMETER_OIDC_ISSUER must start with https://.");
  }
  const [admins, viewers] = [setting("IDIOMETER_OIDC_ADMINS"), setting("IDIOMETER_OIDC_VIEWERS")];
  // Some providers vouch for anyone in the world, so nobody is let in by default.
  if (admins.length + viewers.length === 0) {
    throw new UsageError("Say who may sign in, with IDIOMETER_OIDC_ADMINS or IDIOMETER_OIDC_VIEWERS.");
  }
  return {
    issuer,
    clientId,
    clientSecret: setting("IDIOMETER_OIDC_CLIENT_SECRET"),
    authMethod: setting("IDIOMETER_OIDC_AUTH_METHOD"),
    scopes: setting("IDIOMETER_OIDC_SCOPES"),
    groupsClaim: setting("IDIOMETER_OIDC_GROUPS_CLAIM"),
    admins,
    viewers,
  };
}

function readSignIn(publicUrl: URL | undefined): SignInSettings {
  const adminPassword = setting("IDIOMETER_PASSWORD");
  const viewerPassword = setting("IDIOMETER_VIEWER_PASSWORD");
  if (adminPassword && adminPassword === viewerPassword) {
    throw new UsageError("IDIOMETER_VIEWER_PASSWORD must differ from IDIOMETER_PASSWORD.");
  }
  return { adminPassword, viewerPassword, oidc: readOidc(publicUrl) };
}

export function readServerSettings(host: string, isPublic: boolean): ServerSettings {
  const publicUrl = setting("IDIOMETER_URL");
  const signIn = readSignIn(publicUrl);
  const isPersonal = !isPublic && !Object.values(signIn).some(Boolean);
  if (isPersonal && !isLoopback(host)) {
    throw new UsageError(
      `Refusing to listen on "${host}" without sign-in: the dashboard shows source code. Set ` +
        "IDIOMETER_PASSWORD or OpenID Connect (docs/sign-in.md), or pass --public-read-only.",
    );
  }
  return {
    host,
    publicUrl,
    signIn,
    isPublic,
    isPersonal,
    proxyHops: setting("IDIOMETER_PROXY_HOPS"),
    gitHosts: setting("IDIOMETER_GIT_HOSTS"),
    webhookSecret: setting("IDIOMETER_WEBHOOK_SECRET"),
    signingTokens: setting("IDIOMETER_WEBHOOK_SIGNING_TOKENS"),
  };
}
