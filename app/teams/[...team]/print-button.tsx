"use client";

import type { ReactNode } from "react";

export function PrintButton(): ReactNode {
  return (
    <button className="button max-sm:hidden" onClick={() => window.print()}>
      Print
    </button>
  );
}
