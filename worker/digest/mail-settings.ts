import type { SMTPTransportOptions } from "nodemailer";
import addressparser from "nodemailer/lib/addressparser";
import { parseConnectionUrl } from "nodemailer/lib/shared";
import { UsageError } from "../../lib/errors";
import { linkBase, normalAddress } from "../../reports/digest/address";

export interface MailSettings {
  transport: SMTPTransportOptions;
  from: { name: string; address: string };
  /** What links start with. */
  base: string;
}

/** Nodemailer takes any of its options from the URL, and some would send nothing at all. */
const URL_OPTION = /^(secure|requireTLS|ignoreTLS|name|authMethod|tls\.\w+)$/;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function refuse(problem: string): never {
  // The URL is not repeated, as it may hold a password.
  throw new UsageError(
    `SMTP_URL ${problem}. Write it as smtp://user:password@mail.example.com:587, or with smtps:// for port 465; percent-encode the password.`,
  );
}

function transportOf(text: string): SMTPTransportOptions {
  if (!/^smtps?:\/\//i.test(text)) refuse("must start with smtp:// or smtps://");
  if (!URL.canParse(text)) refuse("has a malformed host or port");
  const url = new URL(text);
  if (url.hostname === "") refuse("names no host");
  if (url.hash !== "" || url.pathname.length > 1) refuse("has a / or # after its host");
  if ([...url.searchParams.keys()].some((name) => !URL_OPTION.test(name))) {
    refuse("has an option other than secure, requireTLS, ignoreTLS, name, authMethod and tls.*");
  }
  const options = parseConnectionUrl(url.href) as SMTPTransportOptions;
  // A password must not cross a network in the clear just because the server offered no STARTTLS.
  const requireTLS = options.auth !== undefined && !options.ignoreTLS && !LOOPBACK.test(url.hostname);
  return { requireTLS, ...options };
}

function senderOf(text: string | undefined, base: string): MailSettings["from"] {
  const name = "Idiometer";
  if (!text)
    return { name, address: normalAddress(`idiometer@${new URL(base).hostname}`) ?? "idiometer@localhost" };
  const [sender, ...others] = /\p{Control}/u.test(text) ? [] : addressparser(text);
  const address = others.length === 0 && normalAddress(sender?.address ?? "");
  if (address) return { name: sender?.name || name, address };
  throw new UsageError(
    `IDIOMETER_MAIL_FROM: ${JSON.stringify(text)} is not one address, as in Idiometer <idiometer@example.com>.`,
  );
}

/** Undefined where no mail server is set. A setting that is malformed is refused by name. */
export function mailSettings(): MailSettings | undefined {
  const url = process.env.SMTP_URL?.trim();
  if (!url) return undefined;
  const base = linkBase();
  return { transport: transportOf(url), from: senderOf(process.env.IDIOMETER_MAIL_FROM?.trim(), base), base };
}
