// How IDIOMETER_CHANNELS is written. A URL is a secret, so no message repeats any part of one.
import { listOf } from "./setting-formats";

export const CHANNEL_NAME = /^[a-z\d][\w.-]{0,63}$/i;

const KINDS = ["slack", "teams", "json"] as const;
export type ChannelKind = (typeof KINDS)[number];

export interface Channel {
  /** In lower case. */
  name: string;
  kind: ChannelKind;
  url: URL;
}

const KNOWN_HOSTS: Partial<Record<ChannelKind, RegExp>> = {
  slack: /^hooks\.slack(?:-gov)?\.com$/,
  teams: /\.(?:logic\.azure|api\.powerplatform)\.com$/,
};
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const ENTRY = /^(?<name>[^=]*)=(?:(?<word>[a-z]{1,12}):(?=https?:))?(?<address>.*)$/i;

function channelOf(entry: string, refuse: (problem: string) => never, position: number): Channel {
  const { name = "", word, address = "" } = ENTRY.exec(entry)?.groups ?? {};
  if (!CHANNEL_NAME.test(name)) return refuse(`: entry ${position} is not NAME=URL or NAME=KIND:URL.`);
  const blame = (problem: string): never => refuse(`: the channel "${name}" ${problem}.`);
  const url = URL.parse(address);
  if (!url || (url.protocol !== "https:" && !(url.protocol === "http:" && LOOPBACK.test(url.hostname))))
    return blame("needs a URL that starts with https://");
  if (url.username || url.password) blame("cannot have a user or a password in its URL");
  const kind = KINDS.find((each) =>
    word ? each === word.toLowerCase() : KNOWN_HOSTS[each]?.test(url.hostname),
  );
  if (!kind) return blame(`needs one of the kinds ${KINDS.join(", ")}, as in ${name}=slack:URL`);
  return { name: name.toLowerCase(), kind, url };
}

/** A comma inside a URL does not end it. */
const SEPARATOR = /[\s,]*\s[\s,]*|,+(?=[\w.-]+=|$)/;

export const channelList = listOf(channelOf, SEPARATOR).superRefine((channels, context) => {
  const twice = channels.find(({ name }, at) => channels.findIndex((other) => other.name === name) < at);
  if (twice) context.addIssue(`names the channel "${twice.name}" twice.`);
});
