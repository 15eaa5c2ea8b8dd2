import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 24 24" className="size-6">
      <rect width="24" height="24" rx="6" className="fill-accent" />
      <path d="M5 16h4v-4h3v2h3V8h4" className="fill-none stroke-on-accent stroke-2" strokeLinejoin="round" />
    </svg>
  );
}
