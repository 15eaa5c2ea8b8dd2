"use client";

import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { plural } from "@/lib/format";
import { Card } from "@/app/components/card";
import { LiveRefresh } from "@/app/components/live-refresh";
import { Notice } from "@/app/components/notice";
import { useInBrowser } from "@/app/components/use-in-browser";
import { FailureText } from "@/app/settings/failure-text";
import { useWrite } from "@/app/settings/use-write";
import { Diff } from "./diff";
import { hasConflicts, mergeTexts } from "./merge";
import { PreviewResult } from "./preview";
import { useDraft } from "./use-draft";
import { usePreview } from "./use-preview";
import { describeVersion, type Version, Versions } from "./versions";

// The editor draws nothing on the server, so the server does not load it.
const Editor = dynamic(async () => (await import("./editor")).Editor, {
  ssr: false,
  loading: () => <div className="min-h-64 border-y border-line" />,
});

interface Props {
  /** In force, with the line ends that the editor has. */
  text: string;
  /** The policy comes from a file, so the draft can only be copied. */
  isFile: boolean;
  versions: readonly Version[];
  repositories: { active: number; paused: number };
  /** Rules to turn on in the draft and to preview as the page opens. */
  rulesToTry: readonly string[];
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

/** It promises no more than a save does: a worker may not be running. */
function describeSave(version: number, { active, paused }: Props["repositories"]): string {
  const sentences = [
    `Saved as version ${version}.`,
    active > 0 && `Scores change once a worker has synced ${plural(active, "repository", "repositories")}.`,
    paused > 0 &&
      `${plural(paused, "paused repository keeps its", "paused repositories keep their")} old scores.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Under a long policy, a notice would appear below the screen. */
const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

function Drafting({
  text,
  isFile,
  versions,
  repositories,
  rulesToTry,
  isInBrowser,
}: Props & { isInBrowser: boolean }): ReactNode {
  const [newest] = versions;
  const inForce = { text, version: newest?.version ?? 0 };
  const { draft, base, setDraft, setBase } = useDraft(inForce, isInBrowser);
  const [savedAs, setSavedAs] = useState<number>();
  /** An error is shown only beside the draft that caused it. */
  const [sent, setSent] = useState<{ draft: string; isSave: boolean }>();
  const previewer = usePreview();
  const router = useRouter();
  const { write, failure: saveFailure, isBusy } = useWrite<{ version: number }>();
  const isEdited = draft !== base.text;
  const isOvertaken = inForce.version > base.version;
  const previewFailed = previewer.job?.state === "failed";
  // The newer version is needed to merge it.
  useEffect(() => void (saveFailure?.isConflict && router.refresh()), [saveFailure, router]);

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
  const tryRules = useEffectEvent((enableRules: (policy: string, ids: readonly string[]) => string) => {
    const next = enableRules(draft, rulesToTry);
    // A reload must not bring the rules back into a draft that was discarded.
    history.replaceState(null, "", location.pathname);
    setDraft(next);
    setSent({ draft: next, isSave: false });
    void previewer.start(next);
  });
  const isTrying = isInBrowser && rulesToTry.length > 0;
  useEffect(() => {
    if (isTrying) void import("./enable-rules").then(({ enableRules }) => tryRules(enableRules));
  }, [isTrying]);
  function restore(old: string): void {
    setDraft(old);
    scrollTo({ top: 0 });
  }
  function rebase(merged: string): void {
    setDraft(merged);
    setBase(inForce);
    setSent(undefined);
  }
  const failure = sent?.isSave ? !isBusy && isEdited && !isOvertaken && saveFailure : previewer.failure;
  return (
    <>
      <LiveRefresh isBusy={false} />
      <Card title="Draft" hint="Ctrl+Space lists what can be written at the cursor." flush>
        <Editor text={draft} onChange={setDraft} />
        {isEdited && (
          <details className="border-b border-line px-4 py-2.5 sm:px-5">
            <summary className="text-muted in-open:mb-2">Your unsaved changes</summary>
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
            <button
              onClick={save}
              disabled={!isEdited || isOvertaken || hasConflicts(draft)}
              className="button"
            >
              {isBusy ? "Saving…" : previewFailed ? "Save anyway" : "Save"}
            </button>
          )}
          {isEdited && (
            <button onClick={() => rebase(text)} className="link px-2 text-muted">
              Discard the draft
            </button>
          )}
          <p role="status" className={isEdited ? "text-warn" : "text-muted"}>
            {!isEdited
              ? savedAs === base.version && describeSave(savedAs, repositories)
              : hasConflicts(draft)
                ? "Both of you changed the lines between <<<<<<< and >>>>>>>. Keep what you want, and delete the markers."
                : previewFailed && "The last preview failed, so syncs may fail under this draft too."}
          </p>
        </div>
      </Card>
      {failure && sent?.draft === draft && (
        <div ref={reveal} className="scroll-m-4">
          <Notice tone="warning" title={sent.isSave ? "The save failed" : "The preview failed"}>
            <FailureText failure={failure} />
          </Notice>
        </div>
      )}
      {isOvertaken && newest && (
        <div ref={reveal} className="scroll-m-4">
          <Notice
            tone="error"
            title={`Your draft is not saved: version ${newest.version} was ${describeVersion(newest)}`}
          >
            <button
              onClick={() => rebase(mergeTexts(base.text, draft, text, `version ${newest.version}`))}
              className="button my-1"
            >
              Merge these changes into my draft
            </button>
            <Diff before={base.text} after={text} />
          </Notice>
        </div>
      )}
      {previewer.job && <PreviewResult job={previewer.job} isStale={previewer.text !== draft} />}
      <Versions versions={versions} onRestore={restore} />
    </>
  );
}

/** Where an admin takes a policy from draft to preview to saved. */
export function Workbench(props: Props): ReactNode {
  // It starts again after hydration, when the draft that the tab has kept can be read.
  const isInBrowser = useInBrowser();
  return <Drafting key={String(isInBrowser)} isInBrowser={isInBrowser} {...props} />;
}
