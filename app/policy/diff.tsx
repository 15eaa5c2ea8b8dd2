import { structuredPatch } from "diff";
import type { ReactNode } from "react";

const SHADES: Record<string, string> = { "+": "bg-good/10", "-": "bg-bad/10" };
/** Texts that differ in more lines than this take too long to compare, and are shown whole. */
const MOST_EDITS = 2000;

const ended = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/(?<=[^\n])$/, "\n");
const marked = (sign: string, text: string): string[] => text.split("\n").map((line) => sign + line);

export function Diff({ before, after }: { before: string; after: string }): ReactNode {
  const options = { context: 2, maxEditLength: MOST_EDITS };
  const patch = structuredPatch("", "", ended(before), ended(after), "", "", options);
  const lines = patch
    ? patch.hunks.flatMap((hunk, index) => (index > 0 ? [" ⋯", ...hunk.lines] : hunk.lines))
    : [...marked("-", before), ...marked("+", after)];
  if (lines.length === 0) return <p className="text-muted">No line differs.</p>;
  return (
    <pre className="code" tabIndex={0}>
      <code className="block w-max min-w-full">
        {lines.map((line, index) => (
          <span key={index} className={`code-line ${SHADES[line.charAt(0)] ?? ""}`}>
            {`${line.charAt(0)} ${line.slice(1)}\n`}
          </span>
        ))}
      </code>
    </pre>
  );
}
