"use client";

import { EditorView } from "@codemirror/view";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { policyExtensions, type Remark } from "./extensions";

interface Props {
  text: string;
  /** Must stay the same function. */
  onChange(text: string): void;
}

export function Editor({ text, onChange }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [firstText] = useState(text);
  const [mistakes, onMistakes] = useState<Remark[]>([]);
  useEffect(() => {
    const extensions = policyExtensions({ onChange, onMistakes });
    const editor = (view.current = new EditorView({ doc: firstText, parent: holder.current!, extensions }));
    return () => editor.destroy();
  }, [firstText, onChange]);
  useEffect(() => {
    const editor = view.current!;
    if (editor.state.doc.toString() === text) return;
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  }, [text]);

  function goTo({ line }: Remark): void {
    const editor = view.current!;
    const { doc } = editor.state;
    editor.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).to }, scrollIntoView: true });
    editor.focus();
  }
  return (
    <>
      <div ref={holder} className="min-h-64 border-y border-line" />
      <ul aria-label="Mistakes" aria-live="polite" className="text-[13px]">
        {mistakes.map((mistake, index) => (
          <li
            key={index}
            className={`border-b border-line px-4 py-2 wrap-anywhere sm:px-5 ${mistake.isWarning ? "text-warn" : "text-bad"}`}
          >
            <button onClick={() => goTo(mistake)} className="font-medium underline underline-offset-2">
              {`Line ${mistake.line}`}
            </button>
            {`: ${mistake.message}`}
          </li>
        ))}
      </ul>
    </>
  );
}
