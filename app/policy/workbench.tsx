"use client";

import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { useWrite } from "@/app/settings/use-write";
import { Diff } from "./diff";
import { PreviewResult } from "./preview";
import { usePreview } from "./use-preview";
import { savedWords, type Version, Versions } from "./versions";

// It draws nothing on the server, which so need not load its megabytes.
const Editor = dynamic(async () => (await import("./editor")).Editor, {
  ssr: false,
  loading: () => <div className="min-h-64 border-y border-line" />,
});

interface Props {
  /** In force, with the line ends that the editor has. */
  text: string;
  /** A file rules, so the draft can only be copied. */
  isFile: boolean;
  versions: readonly Version[];
}

function CopyButton({ text }: { text: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  // Over plain HTTP there is no clipboard, but the download still works.
  const copy = async (): Promise<void> => navigator.clipboard.writeText(text).then(() => setCopied(text));
  return (
    <>
      <button onClick={() => void copy().catch(() => undefined)} aria-live="polite" className="button">
        {copied === text ? "Copied" : "Copy the text"}
      </button>
      <a
        href={`data:text/yaml,${encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"))}`}
        download="policy.yaml"
        className="button"
      >
        Download
      </a>
    </>
  );
}

/** Where an admin takes a policy from draft to preview to saved. */
export function Workbench({ text, isFile, versions }: Props): ReactNode {
  const [newest] = versions;
  const inForce = { text, version: newest?.version ?? 0 };
  /** What the draft was made from. */
  const [base, setBase] = useState(inForce);
  const [draft, setDraft] = useState(text);
  const [savedAs, setSavedAs] = useState<number>();
  /** An error is shown only beside the draft that it is of. */
  const [sent, setSent] = useState<{ draft: string; isSave: boolean }>();
  const previewer = usePreview();
  const { write, failure, isBusy } = useWrite<{ version: number }>();
  const isEdited = draft !== base.text;
  const isOvertaken = inForce.version > base.version;
  useEffect(() => {
    if (!isEdited) return;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    // The app's router would leave without unloading, and so without the warning.
    const leaveToBrowser = (event: Event): void => {
      if (event.target instanceof Element && event.target.closest("a[href]")) event.stopPropagation();
    };
    addEventListener("click", leaveToBrowser, options);
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    return () => listening.abort();
  }, [isEdited]);

  function save(): void {
    setSent({ draft, isSave: true });
    write(["POST", "/settings/policy/versions", { text: draft, basedOn: base.version }], ({ version }) => {
      setBase({ text: draft, version });
      setSavedAs(version);
      previewer.clear();
    });
  }
  function preview(): void {
    setSent({ draft, isSave: false });
    void previewer.start(draft);
  }
  function restore(old: string): void {
    setDraft(old);
    scrollTo({ top: 0 });
  }
  const saveError = sent?.isSave && !(failure?.isConflict && isOvertaken) && failure?.error;
  const error = sent?.draft === draft && (sent.isSave ? saveError : previewer.error);
  return (
    <>
      <Card title="Draft" hint="Ctrl+Space lists what can be written at the cursor." flush>
        <Editor text={draft} onChange={setDraft} />
        {isEdited && (
          <details className="border-b border-line px-4 py-2.5 sm:px-5">
            <summary className="text-muted in-open:mb-2">Your changes</summary>
            <Diff before={base.text} after={draft} />
          </details>
        )}
        <div className="flex flex-wrap items-center gap-2 px-4 py-3 sm:px-5">
          <button onClick={preview} className="button-primary">
            Preview
          </button>
          {isFile ? (
            <CopyButton text={draft} />
          ) : (
            <button onClick={save} disabled={!isEdited || isOvertaken} className="button">
              {isBusy ? "Saving…" : "Save"}
            </button>
          )}
          {isEdited && (
            <button
              onClick={() => (setDraft(text), setBase(inForce), setSent(undefined))}
              className="link px-2 text-muted"
            >
              Discard the draft
            </button>
          )}
          <p role="status" className="text-muted">
            {savedAs !== undefined && !isEdited && (
              <>
                {`Saved as version ${savedAs}. `}
                <Link href="/" className="text-link">
                  The repositories
                </Link>
                {" are being scored by it."}
              </>
            )}
          </p>
        </div>
      </Card>
      {error && (
        <Notice tone="error" title="That did not work">
          <p className="whitespace-pre-line">{error}</p>
        </Notice>
      )}
      {isOvertaken && newest && (
        <Notice
          tone="error"
          title={`Your draft is not saved: version ${newest.version} was ${savedWords(newest)}`}
        >
          <p>Bring these changes into your draft, or saving it would undo them.</p>
          <Diff before={base.text} after={text} />
          <button onClick={() => (setBase(inForce), setSent(undefined))} className="button mt-1">
            {`My draft now follows version ${newest.version}`}
          </button>
        </Notice>
      )}
      {previewer.job && <PreviewResult job={previewer.job} isStale={previewer.text !== draft} />}
      <Versions versions={versions} onRestore={restore} />
    </>
  );
}
