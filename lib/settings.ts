// Every setting that comes from the environment. Each is read when it is needed, so a command fails
// only on a setting that it uses.
import * as z from "zod";
import { AUDIENCE_FORMS, isAudienceEntry } from "./audience";
import { channelList } from "./channel-format";
import { UsageError } from "./errors";
import {
  duration,
  forgeOverride,
  githubApp,
  gitToken,
  listOf,
  oneOf,
  parsed,
  postgresUrl,
  signingToken,
  smtpUrl,
  text,
  webAddress,
  withDefault,
} from "./setting-formats";

// Most schemas are used once in a process, which never repays compiling them.
z.config({ jitless: true });

const MIN_PASSWORD_LENGTH = 8;
const COMMAS_OR_SPACE = /[\s,]+/;

const password = parsed((value, refuse) =>
  value.length >= MIN_PASSWORD_LENGTH
    ? value
    : refuse(`is too short: use at least ${MIN_PASSWORD_LENGTH} characters.`),
);

const people = listOf((entry, refuse) =>
  isAudienceEntry(entry) ? entry : refuse(`: "${entry}" is none of ${AUDIENCE_FORMS}.`),
);

const dashboardUrl = parsed((value, refuse) => {
  const url = webAddress(value, refuse);
  if (/^\/*$/.test(url.pathname)) return new URL(url.origin);
  return refuse(`cannot have a path. Give the dashboard a host of its own, such as ${url.origin}.`);
});

const timeZone = parsed((zone, refuse) => {
  try {
    new Intl.DateTimeFormat("en", { timeZone: zone });
    return zone;
  } catch {
    return refuse(`: "${zone}" is not a time zone. Use a name such as Europe/Berlin.`);
  }
});

const proxyHops = parsed((value, refuse) =>
  /^\d$/.test(value)
    ? Number(value)
    : refuse(`is "${value}". Give the number of proxies in front, from 0 to 9.`),
);

const gitHosts = listOf((host, refuse) =>
  /^(?:\*\.)?[\w.-]+$/.test(host)
    ? host.toLowerCase()
    : refuse(`: "${host}" is not a host name like github.com or *.example.com.`),
);

const gitTokens = listOf(gitToken, COMMAS_OR_SPACE).superRefine((tokens, context) => {
  const places = tokens.map(({ host, segments }) => [host, ...segments].join("/"));
  const twice = tokens.find(({ token }, at) => tokens[places.indexOf(places[at]!)]!.token !== token);
  if (twice) {
    const place = places[tokens.indexOf(twice)];
    context.addIssue(`has two tokens for ${place}. Say what each is for, as in ${place}/OWNER=token.`);
  }
});

const SETTINGS = {
  // Not trimmed: it names a folder that may exist already.
  IDIOMETER_DATA: z.string().optional(),
  DATABASE_URL: parsed(postgresUrl),
  IDIOMETER_LOG_LEVEL: withDefault(
    oneOf(["trace", "debug", "info", "warn", "error", "fatal", "silent"]),
    "info",
  ),
  IDIOMETER_POLICY: text,
  IDIOMETER_SHAPES: withDefault(oneOf(["on", "off"]), "on"),
  IDIOMETER_TOKEN: text,
  IDIOMETER_TIMEZONE: withDefault(timeZone, "UTC"),
  IDIOMETER_URL: dashboardUrl,
  /** Set by `npm run dev`. */
  IDIOMETER_DEV: text.transform((value) => value === "1"),

  IDIOMETER_FETCH_TIMEOUT: duration("15m"),
  IDIOMETER_STALL_TIMEOUT: duration("5m"),
  IDIOMETER_PREVIEW_TIMEOUT: duration("10m"),
  IDIOMETER_GIT_TOKENS: gitTokens,
  IDIOMETER_GITHUB_APPS: listOf(githubApp),
  IDIOMETER_GIT_HOSTS: gitHosts,
  IDIOMETER_FORGES: listOf(forgeOverride, COMMAS_OR_SPACE),
  IDIOMETER_WEBHOOK_SECRET: text,
  IDIOMETER_WEBHOOK_SIGNING_TOKENS: listOf(signingToken, COMMAS_OR_SPACE),

  IDIOMETER_PROXY_HOPS: withDefault(proxyHops, 0),
  IDIOMETER_PASSWORD: password,
  IDIOMETER_VIEWER_PASSWORD: password,
  IDIOMETER_OIDC_ISSUER: parsed(webAddress),
  IDIOMETER_OIDC_CLIENT_ID: text,
  IDIOMETER_OIDC_CLIENT_SECRET: text,
  IDIOMETER_OIDC_AUTH_METHOD: oneOf(["client_secret_post", "client_secret_basic"]),
  IDIOMETER_OIDC_SCOPES: withDefault(text, "openid email profile"),
  IDIOMETER_OIDC_GROUPS_CLAIM: withDefault(text, "groups"),
  IDIOMETER_OIDC_ADMINS: people,
  IDIOMETER_OIDC_VIEWERS: people,

  SMTP_URL: parsed(smtpUrl),
  IDIOMETER_MAIL_FROM: text,
  IDIOMETER_CHANNELS: channelList,
  IDIOMETER_CHANNEL_SECRET: parsed((value, refuse) =>
    signingToken(
      value,
      () => refuse("must be whsec_ and a key in base64, as from `openssl rand -base64 32`."),
      1,
    ),
  ),
};

export type Environment = Record<string, string | undefined>;

type SettingName = keyof typeof SETTINGS;
type Setting<Name extends SettingName> = z.output<(typeof SETTINGS)[Name]>;

/** A page asks for the time zone dozens of times, and checking one is slow. */
const checkedTexts = new Map<SettingName, { given: string | undefined; value: string }>();

/** The value of a setting, or its default. Throws a UsageError that names it if it is malformed. */
export function setting<Name extends SettingName>(name: Name, env: Environment = process.env): Setting<Name> {
  const given = env[name];
  const checked = checkedTexts.get(name);
  if (checked && checked.given === given) return checked.value as Setting<Name>;
  const { data, error } = SETTINGS[name].safeParse(given);
  if (typeof data === "string") checkedTexts.set(name, { given, value: data });
  if (!error) return data as Setting<Name>;
  const problem = error.issues[0]!.message;
  throw new UsageError(`${name}${problem.startsWith(":") ? "" : " "}${problem}`);
}

/** Whether any setting whose name starts so has a value, be it valid or not. */
export function isSet(prefix: string): boolean {
  return Object.entries(process.env).some(([name, value]) => name.startsWith(prefix) && value?.trim());
}
