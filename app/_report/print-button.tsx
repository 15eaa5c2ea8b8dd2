"use client";

import type { ReactNode } from "react";

export function PrintButton(): ReactNode {
  return (
    <button className="link max-sm:hidden" onClick={() => window.print()}>
      Print
    </button>
  );
}
