import type { FindingEventKind, FindingState } from "@/prisma/store/history/formats";

export const FINDING_STATES = ["open", "silenced", "fixed", "removed"] as const satisfies FindingState[];

/** In the order in which a commit's page lists them. */
export const EVENT_KINDS = [
  "introduced",
  "unsilenced",
  "fixed",
  "silenced",
  "exempted",
  "removed",
] as const satisfies FindingEventKind[];

/** Labels to put after a number, as in "3 no longer suppressed". */
export const KIND_WORDS: Record<FindingEventKind | FindingState, string> = {
  open: "open",
  introduced: "introduced",
  unsilenced: "no longer suppressed",
  fixed: "fixed",
  silenced: "suppressed",
  exempted: "written suppressed",
  removed: "deleted with their code",
};
