import type { ReactNode } from "react";
import { createPortal } from "react-dom";

/** A bar along the top of the window while the next page is on its way. */
export function LoadingBar({ isLoading }: { isLoading: boolean }): ReactNode {
  if (!isLoading) return null;
  const bar = <div aria-hidden className="fixed inset-x-0 top-0 z-50 h-0.5 animate-pulse bg-accent" />;
  return createPortal(bar, document.body);
}
