import type { ReactNode } from "react";
import { Link } from "@/app/components/link";

export function Swatch({ colour }: { colour: string }): ReactNode {
  return (
    <span aria-hidden className="inline-block size-2 shrink-0 rounded-full" style={{ background: colour }} />
  );
}

interface Entry {
  label: string;
  colour: string;
  /** The page without this series. */
  removeLink?: string;
}

export function Legend({ series }: { series: readonly Entry[] }): ReactNode {
  return (
    <figcaption className="mt-2 flex flex-wrap justify-center gap-x-5 gap-y-1 text-[13px]">
      {series.map(({ label, colour, removeLink }) => (
        <span key={colour} className="flex items-center gap-1.5 wrap-anywhere">
          <Swatch colour={colour} />
          {label}
          {removeLink && (
            <Link
              href={removeLink}
              scroll={false}
              aria-label={`Remove ${label}`}
              className="grid size-6 shrink-0 place-items-center rounded-md text-muted hover:bg-wash hover:text-ink print:hidden"
            >
              ×
            </Link>
          )}
        </span>
      ))}
    </figcaption>
  );
}
