"use client";

import type { ReactNode } from "react";

export function ToCopy({ text }: { text: string }): ReactNode {
  return (
    <code className="rounded bg-wash px-1.5 py-0.5 font-mono text-xs wrap-anywhere text-ink select-all">
      {text}
    </code>
  );
}

export function MakeException({ rule, where }: { rule: string; where: string }): ReactNode {
  return (
    <details>
      <summary className="w-fit hover:text-ink">Make an exception</summary>
      <p className="mt-1">
        {`Write this ${where}, with your reason: `}
        <ToCopy text={`//idiometer:ignore ${rule} REASON`} />. To make it expire, put{" "}
        <ToCopy text="until=YYYY-MM-DD" /> before the reason.
      </p>
    </details>
  );
}
