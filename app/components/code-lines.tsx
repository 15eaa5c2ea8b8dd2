"use client";

import type { ReactNode } from "react";

/** Plain text, or text with the class that colours it. */
export type Piece = string | [text: string, kind: string];

export interface Numbering {
  /** Numbers the lines, from this one. */
  firstLine?: number;
  markedLine?: number;
}

export function CodeLines({ lines, firstLine, markedLine }: Numbering & { lines: Piece[][] }): ReactNode {
  return (
    <pre className="code" tabIndex={0}>
      <code className="block w-max min-w-full print:w-auto">
        {lines.map((pieces, index) => {
          const number = firstLine === undefined ? undefined : firstLine + index;
          const Line = number !== undefined && number === markedLine ? "mark" : "span";
          return (
            <Line key={index} className="code-line" data-line={number}>
              {pieces.map((piece, position) =>
                typeof piece === "string" ? (
                  piece
                ) : (
                  <span key={position} className={piece[1]}>
                    {piece[0]}
                  </span>
                ),
              )}
              {"\n"}
            </Line>
          );
        })}
      </code>
    </pre>
  );
}
