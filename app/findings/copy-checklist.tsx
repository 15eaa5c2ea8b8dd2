"use client";

import { type MouseEvent, type ReactNode, useState } from "react";

interface Props {
  href: string;
  /** What the button says afterwards. */
  done: string;
}

/** Where the browser keeps the clipboard from the page, as over plain HTTP, it shows the text instead. */
export function CopyChecklist({ href, done }: Props): ReactNode {
  const [outcome, setOutcome] = useState<{ href: string; label: string }>();
  async function copy(event: MouseEvent): Promise<void> {
    event.preventDefault();
    const text = await fetch(href)
      .then((response) => (response.ok ? response.text() : undefined))
      .catch(() => undefined);
    if (text === undefined) return setOutcome({ href, label: "The server gave no list. Try again" });
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ href, label: done });
    } catch {
      location.assign(href);
    }
  }
  return (
    <a href={href} onClick={copy} aria-live="polite" className="button text-[13px]">
      {outcome?.href === href ? outcome.label : "Copy as Markdown checklist"}
    </a>
  );
}
