import type { ReactNode } from "react";

/** A sentence about a config. What it quotes in backticks is shown as code, and all of it stays text. */
export function ConfigText({ text }: { text: string }): ReactNode {
  const pieces = text.split(/`([^`]+)`/);
  // A quoted pattern may hold backticks of its own. They would pair up wrongly, so then all are shown.
  const isNested = pieces.some((piece, index) =>
    index % 2 === 0 ? piece.includes("`") : piece !== piece.trim(),
  );
  return (
    <span className="wrap-anywhere">
      {(isNested ? [text] : pieces).map((piece, index) =>
        index % 2 === 0 ? (
          piece
        ) : (
          <code key={index} className="rounded bg-wash px-1 font-mono text-xs">
            {piece}
          </code>
        ),
      )}
    </span>
  );
}
