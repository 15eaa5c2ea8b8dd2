import type { ReactNode } from "react";
import { Prose } from "@/app/rules/prose";

/** A sentence about a config. What it quotes in backticks is shown as code, and all of it stays text. */
export function ConfigText({ text }: { text: string }): ReactNode {
  return (
    <span className="wrap-anywhere">
      <Prose text={text} />
    </span>
  );
}
