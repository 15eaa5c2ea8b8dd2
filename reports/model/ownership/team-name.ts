/** The stand-in for a team, for code that nobody owns. */
export const UNOWNED = "Unowned";

/** `@acme/payments` is the team "payments", so that CODEOWNERS, the policy and `--team` meet in one name. */
export function teamName(owner: string): string {
  return owner
    .trim()
    .replace(/\s+/g, " ")
    .replace(/^@([^/]+\/(?=.))?/, "");
}

/** Equal for two spellings of one team. */
export function teamKey(owner: string): string {
  return teamName(owner.replace(/\p{Format}/gu, ""))
    .normalize()
    .toLowerCase();
}
