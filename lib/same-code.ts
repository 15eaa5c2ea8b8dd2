/** Which tracked repositories are copies of the same code, as far as their URLs tell. */
import { repositoryKey, repositoryName, storedLocation } from "./git-url";
import { groupsOf } from "./lists";

export const hostOf = (url: string): string | undefined => storedLocation(url)?.host;

/** Any branch counts. So does the same owner and name elsewhere: a mirror, an SSH alias or a local clone. */
export function mayBeSameCode(a: string, b: string): boolean {
  if (hostOf(a) && hostOf(a) === hostOf(b)) return repositoryKey(a) === repositoryKey(b);
  const [first, second] = [a, b]
    .map(repositoryName)
    .map(({ owner, name }) => `${owner}/${name}`.toLowerCase());
  return first === second;
}

/**
 * A warning for each limited repository, by name, whose code is also tracked with no limit.
 * That can be meant, as with a public branch, so it is told and not refused.
 */
export function openCopyWarnings(
  repositories: readonly { name: string; url: string; visibleTo: string | null }[],
): Map<string, string> {
  const warnings = new Map<string, string>();
  for (const alike of groupsOf(repositories, ({ url }) => repositoryName(url).name.toLowerCase())) {
    for (const { name, url } of alike.filter(({ visibleTo }) => visibleTo !== null)) {
      const open = alike.filter((other) => other.visibleTo === null && mayBeSameCode(other.url, url));
      const names = open.map((other) => `"${other.name}"`).join(", ");
      if (names) warnings.set(name, `The same code is also tracked as ${names}, which everyone sees.`);
    }
  }
  return warnings;
}
