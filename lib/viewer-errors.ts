const HIDDEN = "[a path on the server]";

/** Git and Node put a path in single quotes, which is the only way to see that it has spaces. */
const QUOTED_PATH = /'(?:file:\/\/)?\/[^'\n]*'/g;
/** A path in double quotes is a value from a policy, and one after a host belongs to a URL. */
const BARE_PATH = /(?<=^|[\s(=]|file:\/\/)\/[^\s/]+\/[^\s:]*[^\s:.,;)]/g;
const DATABASE_ADDRESS = /(?<=PostgreSQL database) \S+ at \S+(?=: )/g;

/**
 * A stored error without what only admins may know: the server's paths and its database's address.
 * `url` is the repository's, which may itself be a path with spaces.
 */
export function errorForViewers(error: string | null, url: string): string | null {
  if (error === null) return null;
  const unquoted = error.replace(QUOTED_PATH, HIDDEN);
  return (url.startsWith("/") ? unquoted.split(url).join("/repository/path") : unquoted)
    .replace(BARE_PATH, HIDDEN)
    .replace(DATABASE_ADDRESS, "");
}
