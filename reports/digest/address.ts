import { domainToASCII } from "node:url";
import { UsageError } from "../../lib/errors";
import { setting } from "../../lib/settings";

const LONGEST_ADDRESS = 254;
/** RFC 5322's dot-atom: quoted names and comments are refused, so an address is always safe in a header. */
const LOCAL_PART = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const DOMAIN = /^(localhost|([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]*[a-z\d])$/;

/** One spelling for each address, so that nobody gets two copies. Undefined if it is malformed. */
export function normalAddress(text: string): string | undefined {
  const [, local = "", host = ""] = /^([^@]{1,64})@([\p{L}\p{M}\p{N}.-]+)$/u.exec(text.trim()) ?? [];
  const domain = domainToASCII(host);
  const address = `${local.toLowerCase()}@${domain}`;
  return LOCAL_PART.test(local) && DOMAIN.test(domain) && address.length <= LONGEST_ADDRESS
    ? address
    : undefined;
}

export function parseAddress(text: string): string {
  const address = normalAddress(text);
  if (address) return address;
  throw new UsageError(`${JSON.stringify(text)} is not an email address. Give one, as in name@example.com.`);
}

/** IDIOMETER_URL without a slash at its end, if it is set. */
export function dashboardAddress(): string | undefined {
  return setting("IDIOMETER_URL")?.origin;
}

/** Where `serve` listens by default. */
const LOCAL_DASHBOARD = "http://localhost:3000";

/** What the links of a message start with. */
export function linkBase(): string {
  return dashboardAddress() ?? LOCAL_DASHBOARD;
}
