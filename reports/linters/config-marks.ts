import { formatDate } from "@/lib/format";
import { clip } from "@/lib/text";
import { commitLink } from "@/reports/model/links";
import type { ConfigMark } from "@/reports/render/chart-data";
import type { OpenRepository } from "@/reports/repository/open";
import type { ConfigChange } from "./config-changes";

const LONGEST_TEXT = 300;

/** Those in the chart's range that changed the meaning of a config, or broke it. */
export function toConfigMarks(
  changes: readonly ConfigChange[],
  { range, query }: OpenRepository,
): ConfigMark[] {
  return changes
    .filter(
      ({ seq, changes, error }) => seq >= range.from && seq <= range.to && (changes.length > 0 || error),
    )
    .map(({ seq, sha, time, file, weakens, changes }) => ({
      seq,
      time: Date.parse(time),
      weakens,
      text: clip(`${formatDate(time)}, ${file}: ${changes.join("; ") || "it cannot be read"}`, LONGEST_TEXT),
      href: commitLink(query, sha),
    }));
}
