// The grammar in which the sign-in lists, and a repository's limit, name people.
import { FieldError } from "./errors";

/** Names everyone who is known at all: by a sign-in, a token or a subscription. */
export const ANYONE_KNOWN = "*";

export const AUDIENCE_FORMS = "ann@example.com, @example.com, group:NAME, sub:ID or *";

export const isAudienceEntry = (entry: string): boolean =>
  /^(?:\*|[^@\s]*@[^@\s]+|group:.+|sub:.+)$/.test(entry);

/** Addresses match in any case, and groups and subjects only as the provider spells them. */
export const normalEntry = (entry: string): string => (entry.includes(":") ? entry : entry.toLowerCase());

/** Each text may itself be a list, with commas or lines between its entries. */
function entriesOf(texts: readonly string[]): string[] {
  return texts
    .flatMap((text) => text.split(/[,\n]/))
    .map((entry) => entry.replace(/\p{Format}/gu, "").trim())
    .filter(Boolean);
}

/** A group's name may hold spaces, but a later word that looks like another entry means that a comma is missing. */
const LACKS_COMMA = /[\p{Control};]|\s(?:group:|sub:|\*(?:\s|$))|\s\S*@\S|@\S+\s/iu;

/** Who may see a repository. An empty list is refused: an unset variable must not open or close anything. */
export function parseAudience(texts: readonly string[]): string[] {
  const entries = entriesOf(texts).map((entry) => entry.replace(/^(group|sub):\s+/, "$1:"));
  const bad = entries.find((entry) => !isAudienceEntry(entry) || LACKS_COMMA.test(entry));
  if (entries.length > 0 && bad === undefined) return [...new Set(entries.map(normalEntry))];
  const fault =
    bad === undefined ? "The list of who may see it is empty" : `${JSON.stringify(bad)} names nobody`;
  throw new FieldError("visibleTo", `${fault}. Write ${AUDIENCE_FORMS}, with commas between them.`);
}

/** The groups of a token or a subscription, typed with or without "group:". */
export function parseGroups(texts: readonly string[]): string[] {
  const groups = entriesOf(texts).map((entry) => entry.replace(/^group:\s*/, ""));
  const bad = groups.find((group) => group === "" || LACKS_COMMA.test(group));
  if (bad === undefined) return [...new Set(groups)];
  throw new FieldError(
    "groups",
    `${JSON.stringify(bad)} is not a group's name, such as payments. Put commas between groups.`,
  );
}

export const groupEntry = (group: unknown): string => `group:${group}`;
