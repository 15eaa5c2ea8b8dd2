import type { ReactNode } from "react";

/** A sentence about a config. What it quotes in backticks is shown as code, and all of it stays text. */
export function ConfigText({ text }: { text: string }): ReactNode {
  return (
    <span className="wrap-anywhere">
      {text.split(/`([^`]+)`/).map((piece, index) =>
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
