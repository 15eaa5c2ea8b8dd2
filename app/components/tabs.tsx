"use client";

import type { ReactNode } from "react";
import { Link } from "./link";

export interface Tab {
  label: string;
  href: string;
  isCurrent: boolean;
}

interface Props {
  /** For screen readers. */
  label: string;
  tabs: readonly Tab[];
  className?: string;
}

/** Links to sibling pages. */
export function Tabs({ label, tabs, className = "h-10" }: Props): ReactNode {
  return (
    <nav
      aria-label={label}
      className={`flex gap-6 overflow-x-auto max-sm:text-[13px] max-sm:has-[>:nth-child(4)]:justify-between max-sm:has-[>:nth-child(4)]:gap-1.5 print:hidden ${className}`}
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.isCurrent ? "page" : undefined}
          className="flex items-center border-b-2 border-transparent pt-0.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

/** Links to views of this page, of which one is on. */
export function Segments({ label, tabs }: Omit<Props, "className">): ReactNode {
  return (
    <nav aria-label={label} className="inline-flex flex-wrap rounded-lg bg-line/60 p-0.5 print:hidden">
      {tabs.map((tab) => (
        <Link
          key={tab.label}
          href={tab.href}
          scroll={false}
          aria-current={tab.isCurrent ? "true" : undefined}
          className="rounded-md px-1.5 py-2 text-xs font-medium sm:px-2.5 sm:py-1.5 sm:text-[13px] whitespace-nowrap text-muted hover:text-ink aria-[current]:bg-card aria-[current]:text-ink aria-[current]:shadow-xs dark:aria-[current]:bg-muted/25"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
