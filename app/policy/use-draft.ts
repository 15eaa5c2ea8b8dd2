import { type Dispatch, type SetStateAction, useEffect, useState } from "react";

export interface SavedText {
  text: string;
  /** 0 where none has been saved. */
  version: number;
}

interface Draft {
  draft: string;
  /** What the draft was made from. */
  base: SavedText;
}

const STORAGE_KEY = "idiometer-policy-draft";

/** A browser may refuse storage. The warning before the page unloads then remains. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

function warnBeforeLeaving(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  // The app's router would leave without unloading, and so without the warning.
  const leaveToBrowser = (event: Event): void => {
    if (event.target instanceof Element && event.target.closest("a[href]")) event.stopPropagation();
  };
  addEventListener("click", leaveToBrowser, options);
  addEventListener("beforeunload", (event) => event.preventDefault(), options);
  return () => listening.abort();
}

/** The tab keeps an unsaved draft, because Back leaves the page with no chance to warn. */
export function useDraft(
  inForce: SavedText,
  isInBrowser: boolean,
): Draft & { setDraft: Dispatch<SetStateAction<string>>; setBase(base: SavedText): void } {
  const [kept] = useState(() =>
    isInBrowser
      ? withStorage((storage) => JSON.parse(storage.getItem(STORAGE_KEY) ?? "null") as Draft | null)
      : null,
  );
  const [base, setBase] = useState(kept?.base ?? inForce);
  const [draft, setDraft] = useState(kept?.draft ?? inForce.text);
  const isEdited = draft !== base.text;
  // A newer version is no conflict if nothing was typed, or if it is this very draft.
  if (inForce.version > base.version && (!isEdited || draft === inForce.text)) {
    setBase(inForce);
    setDraft(inForce.text);
  }
  useEffect(() => (isEdited ? warnBeforeLeaving() : undefined), [isEdited]);
  useEffect(() => {
    if (!isInBrowser) return;
    withStorage((storage) =>
      isEdited
        ? storage.setItem(STORAGE_KEY, JSON.stringify({ draft, base }))
        : storage.removeItem(STORAGE_KEY),
    );
  }, [isInBrowser, isEdited, draft, base]);
  return { draft, base, setDraft, setBase };
}
