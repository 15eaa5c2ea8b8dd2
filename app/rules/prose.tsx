import type { ReactNode } from "react";
import { splitCode } from "@/lib/text";

/** A rule's docs are plain text, in which backticks mark code. */
export function Prose({ text }: { text: string }): ReactNode {
  return splitCode(text).map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <code key={index} className="rounded bg-wash px-1 font-mono text-[0.9em]">
        {piece}
      </code>
    ),
  );
}
