import { formatCount } from "@/lib/format";

export type LeftOutReason =
  "fork" | "archived" | "excluded" | "without Go" | "with no language detected yet" | "removed";

/** What the last poll of an organisation did not track. */
export interface PollResult {
  leftOut: Partial<Record<LeftOutReason, number>>;
  /** There was no token, so the forge listed only public repositories. */
  isAnonymous: boolean;
}

export function describeLeftOut({ leftOut }: PollResult): string {
  return Object.entries(leftOut)
    .map(([reason, count]) => `${formatCount(count)} ${reason}`)
    .join(", ");
}

export function describeMissingToken(url: string): string {
  return `No token is set, so the forge lists only public repositories and does not say how many are private. To track those too, set IDIOMETER_GIT_TOKENS to ${new URL(url).host}=TOKEN.`;
}
