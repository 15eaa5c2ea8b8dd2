// The ways in which settings are written. A message completes the sentence that starts with the
// setting's name, and repeats the value only where that cannot be a secret.
import ms, { type StringValue } from "ms";
import * as z from "zod";

type Refuse = (problem: string) => never;

/** A blank value counts as none. */
export const text = z
  .string()
  .optional()
  .transform((value) => value?.trim() || undefined);

/** A setting that `read` turns into its value. */
export function parsed<Value>(read: (value: string, refuse: Refuse) => Value): z.ZodType<Value | undefined> {
  return text.transform((value, context) => {
    const refuse: Refuse = (message) => {
      context.addIssue(message);
      throw z.NEVER;
    };
    try {
      return value === undefined ? undefined : read(value, refuse);
    } catch (error) {
      if (error === z.NEVER) return z.NEVER;
      throw error;
    }
  });
}

export function withDefault<Value>(schema: z.ZodType<Value | undefined>, fallback: Value): z.ZodType<Value> {
  return schema.transform((value) => value ?? fallback);
}

/** Entries are apart by commas or lines, unless `separator` says otherwise. */
export function listOf<Entry>(
  read: (entry: string, refuse: Refuse, position: number) => Entry,
  separator: RegExp = /\s*[,\n]\s*/,
): z.ZodType<Entry[]> {
  const entries = parsed((value, refuse) =>
    value
      .split(separator)
      .filter(Boolean)
      .map((entry, index) => read(entry, refuse, index + 1)),
  );
  return withDefault(entries, []);
}

export function oneOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word | undefined> {
  return parsed(
    (value, refuse) =>
      words.find((word) => word === value.toLowerCase()) ??
      refuse(`is "${value}". Use one of ${words.join(", ")}.`),
  );
}

/** In milliseconds. */
export function duration(fallback: StringValue): z.ZodType<number> {
  const length = parsed((value, refuse) => {
    // A bare number would be read as milliseconds.
    const limit = /[a-z]$/i.test(value) ? ms(value as StringValue) : NaN;
    if (limit >= ms("1s") && limit <= ms("1d")) return limit;
    return refuse(`is "${value}". Give a time from 1s to 1d, such as ${fallback}.`);
  });
  return withDefault(length, ms(fallback));
}

export function webAddress(value: string, refuse: Refuse): URL {
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return new URL(value);
  return refuse("must be a URL that starts with https:// or http://.");
}

export function postgresUrl(url: string, refuse: Refuse): string {
  if (!/^postgres(ql)?:\/\//i.test(url)) {
    refuse("must start with postgresql://. To use SQLite, leave it unset: IDIOMETER_DATA names the folder.");
  }
  // A URL for a Unix socket has no host, which the standard parser refuses after a user name.
  if (!URL.canParse(url.replace("@/", "@localhost/"))) {
    refuse(
      "is not a valid URL. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with any # / ? in the password percent-encoded.",
    );
  }
  // Prisma's users write this, and the driver would pass over it in silence.
  if (/[?&]schema=(?!public(&|$))/.test(url))
    refuse("cannot name a schema. Give Idiometer a database of its own.");
  return url;
}

/** Nodemailer takes any of its options from the URL, and some would send nothing at all. */
const SMTP_OPTION = /^(secure|requireTLS|ignoreTLS|name|authMethod|tls\.\w+)$/;

export function smtpUrl(value: string, refuse: Refuse): URL {
  const advise = (problem: string): never =>
    refuse(
      `${problem}. Write it as smtp://user:password@mail.example.com:587, or with smtps:// for port 465; percent-encode the password.`,
    );
  if (!/^smtps?:\/\//i.test(value)) advise("must start with smtp:// or smtps://");
  const url = URL.parse(value) ?? advise("has a malformed host or port");
  if (url.hostname === "") advise("names no host");
  if (url.hash !== "" || url.pathname.length > 1) advise("has a / or # after its host");
  if ([...url.searchParams.keys()].some((name) => !SMTP_OPTION.test(name))) {
    advise("has an option other than secure, requireTLS, ignoreTLS, name, authMethod and tls.*");
  }
  return url;
}

export interface GitToken {
  /** With its port, where that is not the default. */
  host: string;
  /** The owner, group or repository that it is for, in lower case. Empty for the whole host. */
  segments: string[];
  user: string | undefined;
  token: string;
}

const GIT_TOKEN = /^(?<host>[\w.:[\]-]+)(?<path>\/[^=]*)?=(?:(?<user>[^:]+):)?(?<token>.+)$/;

export function gitToken(entry: string, refuse: Refuse, position: number): GitToken {
  const { host, path = "", user, token } = GIT_TOKEN.exec(entry)?.groups ?? {};
  if (!host || !token)
    return refuse(`: entry ${position} is not host=token, host/owner=token or host=user:token.`);
  const segments = path
    .toLowerCase()
    .replace(/\.git\/*$/, "")
    .split("/")
    .filter(Boolean);
  return { host: host.toLowerCase().replace(/:443$/, ""), segments, user, token };
}

/** In the form of a token: the user is the App's id, and the token the path of its key file. */
export function githubApp(entry: string, refuse: Refuse, position: number): GitToken {
  const malformed = (): never => refuse(`: entry ${position} is not host=APP_ID:KEY_FILE.`);
  const app = gitToken(entry, malformed, position);
  return /^[\w.]+$/.test(app.user ?? "") && !app.token.startsWith("-----") ? app : malformed();
}

export function signingToken(entry: string, refuse: Refuse, position: number): string {
  if (/^whsec_[a-z\d+/]{22,}=*$/i.test(entry)) return entry;
  return refuse(`: entry ${position} is not a signing token, which is whsec_ and a key in base64.`);
}

const FORGE_KINDS = [
  "github",
  "gitlab",
  "gitea",
  "bitbucket",
  "bitbucket-server",
  "azure",
  "gitiles",
] as const;

export type ForgeKind = (typeof FORGE_KINDS)[number];

export interface ForgeOverride {
  /** As it stands in a repository's URL. */
  host: string;
  kind: ForgeKind | undefined;
  /** Where its pages are, with no slash at the end. */
  web: string | undefined;
}

const FORGE = /^(?<host>[\w.-]+)=(?:(?<kind>[a-z-]+)(?::(?=http)|$))?(?<address>https?:\/\/[^@?#]+)?$/i;

export function forgeOverride(entry: string, refuse: Refuse, position: number): ForgeOverride {
  const { host, kind: word, address } = FORGE.exec(entry)?.groups ?? {};
  const kind = FORGE_KINDS.find((known) => known === word?.toLowerCase());
  const web = address && URL.parse(address)?.href.replace(/\/+$/, "");
  if (host && (kind || web) && !word === !kind && !address === !web)
    return { host: host.toLowerCase(), kind, web };
  return refuse(
    `: entry ${position} is not host=KIND, host=URL or host=KIND:URL. The kinds are ${FORGE_KINDS.join(", ")}.`,
  );
}
