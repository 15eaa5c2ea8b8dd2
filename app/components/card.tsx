"use client";

import type { ReactNode } from "react";

interface Props {
  id?: string;
  title: ReactNode;
  /** A line under the title that says how to read the card. */
  hint?: ReactNode;
  action?: ReactNode;
  /** For a table or a list, which brings its own margins. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ id, title, hint, action, flush = false, children }: Props): ReactNode {
  return (
    <section
      id={id}
      className={`card scroll-mt-4 print:overflow-visible ${flush ? "overflow-hidden" : "overflow-x-clip"}`}
    >
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 px-4 pt-4 pb-3 sm:px-5 print:break-after-avoid">
        <div className="min-w-0 flex-1 basis-48">
          <h2 className="text-[15px] font-semibold wrap-anywhere">{title}</h2>
          {hint && <p className="mt-0.5 text-[13px] text-muted">{hint}</p>}
        </div>
        {action && <div className="flex flex-wrap items-center gap-2 print:hidden">{action}</div>}
      </div>
      <div className={flush ? undefined : "px-4 pb-4 sm:px-5 sm:pb-5"}>{children}</div>
    </section>
  );
}

/** Cards side by side, or stacked on a narrow screen. */
export function Columns({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 gap-5 lg:grid-cols-2 print:grid-cols-2">{children}</div>;
}
