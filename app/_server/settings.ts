import { BlockList, isIP } from "node:net";
import { UsageError } from "../../lib/errors";

export interface OidcSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string | undefined;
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
}

const MIN_PASSWORD_LENGTH = 8;
const PERSON = /^(?:\*|[^@\s]*@[^@\s]+|group:.+|sub:.+)$/;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

export function isLoopback(host: string): boolean {
  const address = withoutBrackets(host);
  const family = isIP(address);
  return family ? LOOPBACK.check(address, family === 6 ? "ipv6" : "ipv4") : host === "localhost";
}

const setting = (name: string): string | undefined => process.env[name]?.trim() || undefined;
const listSetting = (name: string): string[] =>
  setting(name)
    ?.split(/\s*[,\n]\s*/)
    .filter(Boolean) ?? [];

function urlSetting(name: string): URL | undefined {
  const text = setting(name);
  if (!text) return undefined;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new UsageError(`${name} must be a URL that starts with https:// or http://.`);
}

function passwordSetting(name: string): string | undefined {
  const password = setting(name);
  if (!password || password.length >= MIN_PASSWORD_LENGTH) return password;
  throw new UsageError(`${name} is too short: use at least ${MIN_PASSWORD_LENGTH} characters.`);
}

function peopleSetting(name: string): string[] {
  const people = listSetting(name);
  const wrong = people.find((entry) => !PERSON.test(entry));
  if (!wrong) return people;
  throw new UsageError(
    `${name}: "${wrong}" is none of ann@example.com, @example.com, group:NAME, sub:ID or *.`,
  );
}

function readOidc(publicUrl: URL | undefined): OidcSettings | undefined {
  const issuer = urlSetting("IDIOMETER_OIDC_ISSUER");
  const clientId = setting("IDIOMETER_OIDC_CLIENT_ID");
  // Half a set-up must not pass for none, which would leave the dashboard without sign-in.
  if (!Object.keys(process.env).some((name) => name.startsWith("IDIOMETER_OIDC_") && setting(name)))
    return undefined;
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
  const [admins, viewers] = [peopleSetting("IDIOMETER_OIDC_ADMINS"), peopleSetting("IDIOMETER_OIDC_VIEWERS")];
  // Some providers vouch for anyone in the world, so nobody is let in by default.
  if (admins.length + viewers.length === 0) {
    throw new UsageError("Say who may sign in, with IDIOMETER_OIDC_ADMINS or IDIOMETER_OIDC_VIEWERS.");
  }
  return {
    issuer,
    clientId,
    clientSecret: setting("IDIOMETER_OIDC_CLIENT_SECRET"),
    scopes: setting("IDIOMETER_OIDC_SCOPES") ?? "openid email profile",
    groupsClaim: setting("IDIOMETER_OIDC_GROUPS_CLAIM") ?? "groups",
    admins,
    viewers,
  };
}

function readSignIn(publicUrl: URL | undefined): SignInSettings {
  const adminPassword = passwordSetting("IDIOMETER_PASSWORD");
  const viewerPassword = passwordSetting("IDIOMETER_VIEWER_PASSWORD");
  if (adminPassword && adminPassword === viewerPassword) {
    throw new UsageError("IDIOMETER_VIEWER_PASSWORD must differ from IDIOMETER_PASSWORD.");
  }
  return { adminPassword, viewerPassword, oidc: readOidc(publicUrl) };
}

function readProxyHops(): number {
  const text = setting("IDIOMETER_PROXY_HOPS") ?? "0";
  if (/^\d$/.test(text)) return Number(text);
  throw new UsageError(
    `IDIOMETER_PROXY_HOPS is "${text}". Give the number of proxies in front, from 0 to 9.`,
  );
}

function readGitHosts(): string[] {
  const hosts = listSetting("IDIOMETER_GIT_HOSTS").map((host) => host.toLowerCase());
  const wrong = hosts.find((host) => !/^(?:\*\.)?[\w.-]+$/.test(host));
  if (!wrong) return hosts;
  throw new UsageError(
    `IDIOMETER_GIT_HOSTS: "${wrong}" is not a host name like github.com or *.example.com.`,
  );
}

export function readServerSettings(host: string, isPublic: boolean): ServerSettings {
  const publicUrl = urlSetting("IDIOMETER_URL");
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
    proxyHops: readProxyHops(),
    gitHosts: readGitHosts(),
    webhookSecret: setting("IDIOMETER_WEBHOOK_SECRET"),
  };
}
