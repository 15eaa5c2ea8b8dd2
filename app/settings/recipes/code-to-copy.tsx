"use client";

import { type ReactNode, useRef, useState } from "react";

export function CodeToCopy({ text, label }: { text: string; label: string }): ReactNode {
  const code = useRef<HTMLPreElement>(null);
  const [action, setAction] = useState("Copy");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setAction("Copied");
    } catch {
      // Over plain HTTP a page has no clipboard, so the user copies the selection.
      getSelection()?.selectAllChildren(code.current!);
      setAction("Selected");
    }
  }
  return (
    <div className="flex items-start gap-2">
      <pre ref={code} className="code min-w-0 flex-1 px-3" tabIndex={0}>
        {text}
      </pre>
      <button
        type="button"
        onClick={copy}
        onBlur={() => setAction("Copy")}
        className="button"
        aria-live="polite"
      >
        {action}
        <span className="sr-only">{` ${label}`}</span>
      </button>
    </div>
  );
}
