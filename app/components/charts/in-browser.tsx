"use client";

import type { ReactNode } from "react";
import { useInBrowser } from "@/app/components/use-in-browser";

interface Props {
  /** Of the plot. */
  height: number;
  hasLegend: boolean;
  children: ReactNode;
}

/** Recharts must measure the window before it draws, so the server only keeps a chart's room, and never loads it. */
export function InBrowser({ height, hasLegend, children }: Props): ReactNode {
  if (useInBrowser()) return children;
  return <div className={hasLegend ? "box-content pb-7" : undefined} style={{ height }} />;
}
