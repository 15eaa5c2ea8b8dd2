import Prism from "prismjs";
import "prismjs/components/prism-go";
import type { ReactNode } from "react";

interface Piece {
  text: string;
  kind?: string;
}

const COLOURED = new Set(["comment", "keyword", "string", "char", "number", "boolean", "builtin"]);

function textOf(content: Prism.TokenStream): string {
  if (typeof content === "string") return content;
  return Array.isArray(content) ? content.map(textOf).join("") : textOf(content.content);
}

/** A token may span lines, so the text is tokenised whole and cut into lines afterwards. */
function linesOf(source: string, isGo: boolean): Piece[][] {
  const grammar = Prism.languages.go;
  const lines: Piece[][] = [[]];
  for (const token of isGo && grammar ? Prism.tokenize(source, grammar) : [source]) {
    const kind = typeof token !== "string" && COLOURED.has(token.type) ? token.type : undefined;
    textOf(token)
      .split("\n")
      .forEach((text, index) => {
        if (index > 0) lines.push([]);
        const last = lines.at(-1)?.at(-1);
        if (last && last.kind === kind) last.text += text;
        else lines.at(-1)?.push({ text, kind });
      });
  }
  return lines;
}

interface Props {
  source: string;
  /** Numbers the lines, from this one. */
  firstLine?: number;
  markedLine?: number;
  isGo?: boolean;
}

export function Code({ source, firstLine, markedLine, isGo = true }: Props): ReactNode {
  const lines = linesOf(source.replaceAll("\r", "").replace(/\n$/, ""), isGo);
  return (
    <pre className="code" tabIndex={0}>
      <code className="block w-max min-w-full">
        {lines.map((pieces, index) => {
          const number = firstLine === undefined ? undefined : firstLine + index;
          const Line = number !== undefined && number === markedLine ? "mark" : "span";
          return (
            <Line key={index} className="code-line" data-line={number}>
              {pieces.map(({ text, kind }, position) =>
                kind ? (
                  <span key={position} className={kind}>
                    {text}
                  </span>
                ) : (
                  text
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
