import type { SMTPTransportOptions } from "nodemailer";
import addressparser from "nodemailer/lib/addressparser";
import { parseConnectionUrl } from "nodemailer/lib/shared";
import { UsageError } from "@/lib/errors";
import { isLoopback } from "@/lib/hosts";
import { setting } from "@/lib/settings";
import { linkBase, normalAddress } from "@/reports/digest/address";

export interface MailSettings {
  transport: SMTPTransportOptions;
  from: { name: string; address: string };
}

function transportOf(url: URL): SMTPTransportOptions {
  const options = parseConnectionUrl(url.href) as SMTPTransportOptions;
  // A password must not cross a network in the clear just because the server offered no STARTTLS.
  const requireTLS = options.auth !== undefined && !options.ignoreTLS && !isLoopback(url.hostname);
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
  const url = setting("SMTP_URL");
  if (!url) return undefined;
  return { transport: transportOf(url), from: senderOf(setting("IDIOMETER_MAIL_FROM"), linkBase()) };
}
