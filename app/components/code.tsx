import Prism from "prismjs";
import "prismjs/components/prism-go";
import type { ReactNode } from "react";
import { CodeLines, type Numbering, type Piece } from "./code-lines";

interface Token {
  text: string;
  kind?: string;
}

const COLOURED = new Set(["comment", "keyword", "string", "char", "number", "boolean", "builtin"]);

function textOf(content: Prism.TokenStream): string {
  if (typeof content === "string") return content;
  return Array.isArray(content) ? content.map(textOf).join("") : textOf(content.content);
}

/** A token may span lines, so the text is tokenised whole and cut into lines afterwards. */
function linesOf(source: string, isGo: boolean): Token[][] {
  const grammar = Prism.languages.go;
  const lines: Token[][] = [[]];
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

interface Props extends Numbering {
  source: string;
  isGo?: boolean;
}

/** Cut into tokens here, so that browsers need no Prism. */
export function Code({ source, isGo = true, ...numbering }: Props): ReactNode {
  const lines = linesOf(source.replaceAll("\r", "").replace(/\n$/, ""), isGo).map((tokens) =>
    tokens.map(({ text, kind }): Piece => (kind ? [text, kind] : text)),
  );
  return <CodeLines lines={lines} {...numbering} />;
}
