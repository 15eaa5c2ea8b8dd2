"use client";

import { useState, type MouseEvent, type ReactNode } from "react";

/** Where the browser keeps the clipboard from the page, as over plain HTTP, it opens the text instead. */
export function CopyChecklist({ href }: { href: string }): ReactNode {
  const [copied, setCopied] = useState<string>();

  async function copy(event: MouseEvent): Promise<void> {
    event.preventDefault();
    try {
      const response = await fetch(href);
      if (!response.ok) return location.assign(href);
      await navigator.clipboard.writeText(await response.text());
      setCopied(href);
    } catch {
      location.assign(href);
    }
  }

  return (
    <a href={href} onClick={copy} aria-live="polite" className="button text-[13px]">
      {copied === href ? "Copied" : "Copy as Markdown checklist"}
    </a>
  );
}
