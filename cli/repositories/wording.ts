export const NONE_TRACKED = "No repository is tracked yet. Add one with: idiometer add REPO";

export const CONDITIONS: Record<string, string> = {
  empty: "the repository is empty: it has no commits",
  "no-go": "it has no Go files to check",
  shallow: "a shallow clone: its older history is missing",
};

/** Who may see a repository besides admins. */
export function audienceOf({ visibleTo }: { visibleTo: string | null }): string {
  return visibleTo ? (JSON.parse(visibleTo) as string[]).join(", ") : "everyone";
}
