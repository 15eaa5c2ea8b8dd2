import { domainToASCII } from "node:url";
import { type Channel, CHANNEL_NAME } from "@/lib/channel-format";
import { UsageError } from "@/lib/errors";
import { setting } from "@/lib/settings";
import { didYouMean } from "@/lib/suggest";
import { readServedAddress } from "@/prisma/store/served-address";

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

/** The NAME of an address that is channel:NAME. */
export function channelNameOf(address: string): string | undefined {
  return /^channel:(.*)$/is.exec(address.trim())?.[1]?.trim().toLowerCase();
}

/** An email address or channel:NAME, in its one spelling. */
export function parseAddress(text: string): string {
  const channel = channelNameOf(text);
  if (channel !== undefined && CHANNEL_NAME.test(channel)) return `channel:${channel}`;
  const address = normalAddress(text);
  if (address) return address;
  // What was typed may be a channel's secret URL, and so is not repeated.
  if (text.includes("/"))
    throw new UsageError(
      "A channel's URL belongs in IDIOMETER_CHANNELS, as NAME=URL. Then give channel:NAME.",
    );
  throw new UsageError(
    channel === undefined
      ? `${JSON.stringify(text)} is not an email address. Give one, as in name@example.com, or channel:NAME.`
      : `${JSON.stringify(channel)} is not a channel's name, which is letters, digits, ".", "_" and "-".`,
  );
}

/** Refuses one that this process could not post to. */
export function channelNamed(name: string): Channel {
  const channels = setting("IDIOMETER_CHANNELS");
  const channel = channels.find((each) => each.name === name);
  if (!channel) {
    const names = channels.map((each) => each.name);
    throw new UsageError(`IDIOMETER_CHANNELS has no channel named "${name}".${didYouMean(name, names)}`);
  }
  if (channel.kind === "json" && !setting("IDIOMETER_CHANNEL_SECRET"))
    throw new UsageError(`The channel "${name}" gets signed JSON, which needs IDIOMETER_CHANNEL_SECRET.`);
  return channel;
}

/** IDIOMETER_URL without a slash at its end, if it is set. */
export function dashboardAddress(): string | undefined {
  return setting("IDIOMETER_URL")?.origin;
}

/** Where `serve` listens by default. */
const LOCAL_DASHBOARD = "http://localhost:3000";

/** What the links of a message start with. */
export function linkBase(): string {
  return dashboardAddress() ?? readServedAddress() ?? LOCAL_DASHBOARD;
}
