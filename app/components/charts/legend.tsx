import type { ReactNode } from "react";

export function Swatch({ colour }: { colour: string }): ReactNode {
  return (
    <span aria-hidden className="inline-block size-2 shrink-0 rounded-full" style={{ background: colour }} />
  );
}

export function Legend({ series }: { series: readonly { label: string; colour: string }[] }): ReactNode {
  return (
    <figcaption className="mt-2 flex flex-wrap justify-center gap-x-5 gap-y-1 text-[13px]">
      {series.map(({ label, colour }) => (
        <span key={colour} className="flex items-center gap-1.5 wrap-anywhere">
          <Swatch colour={colour} />
          {label}
        </span>
      ))}
    </figcaption>
  );
}
