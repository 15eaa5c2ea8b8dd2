import { describeOffer, describeUnread, parseGolangciStatus } from "@/lib/golangci-status";
import type { SyncState } from "@/prisma/store/repositories/sync-state";

/** What to say after a sync of a repository that has a golangci-lint config and does not follow it. */
export function unfollowedConfig({ golangciStatus = null }: SyncState): string | undefined {
  const status = parseGolangciStatus(golangciStatus);
  if (status?.file === null && !status.follows) return describeUnread(status.unread, false);
  const offer = describeOffer(status);
  return offer && `${offer} To follow it, add it again with --golangci, or edit it in the settings.`;
}
