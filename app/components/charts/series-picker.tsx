"use client";

import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { formatCount } from "@/lib/format";
import type { SeriesChoice, SeriesChoices } from "@/reports/charts/choices";
import { withQuery } from "@/reports/model/parameters";
import type { Subject } from "@/reports/model/query";
import { MOST_COMPARED } from "@/reports/render/chart-data";
import { LoadingBar } from "@/app/components/loading-bar";
import { useNavigation } from "@/app/components/use-navigation";

const TYPING_PAUSE = 150;

/** The choices for an address; undefined until they have come, and null if they could not be had. */
function useChoices(address: string | undefined): SeriesChoices | null | undefined {
  const [answer, setAnswer] = useState<{ address: string; found: SeriesChoices | null }>();
  useEffect(() => {
    if (!address) return;
    const request = new AbortController();
    const timer = setTimeout(async () => {
      const found = await fetch(address, { signal: request.signal })
        .then((response) => (response.ok ? (response.json() as Promise<SeriesChoices>) : null))
        .catch(() => null);
      if (!request.signal.aborted) setAnswer({ address, found });
    }, TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [address]);
  return answer && answer.address === address ? answer.found : undefined;
}

function statusText(found: SeriesChoices | null | undefined, { repo }: Subject): string {
  if (found === undefined) return "Searching…";
  if (found === null) return "The list could not be loaded. Reload the page and try again.";
  const count =
    found.choices.length === 0
      ? "Nothing matches."
      : found.more > 0
        ? `${formatCount(found.more)} more: type to find them.`
        : "";
  return count && repo === undefined ? `${count} For a package, start with its repository’s name.` : count;
}

interface Props {
  subject: Subject;
  /** The values of `compare` that the chart shows. */
  added: string[];
}

/** A search field that adds a rule or a package to the page's chart. */
export function SeriesPicker({ subject, added }: Props): ReactNode {
  const id = useId();
  const { isLoading, refine } = useNavigation();
  const [text, setText] = useState("");
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const isFull = added.length >= MOST_COMPARED;
  const found = useChoices(
    isOpen ? withQuery("/series", { ...subject, q: text, compare: added }) : undefined,
  );
  const choices = found?.choices ?? [];

  function search(words: string): void {
    setText(words);
    setActive(0);
    setOpen(true);
  }
  function add({ value }: SeriesChoice): void {
    search("");
    setOpen(false);
    refine({ compare: [...added, value] });
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      setOpen(true);
      const next = Math.max(0, Math.min(choices.length - 1, active + step));
      setActive(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter" && choices[active]) add(choices[active]);
    else if (event.key === "Escape") setOpen(false);
  }

  return (
    <div className="relative max-sm:w-full">
      <input
        role="combobox"
        aria-label="Add a rule or package to the chart"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={choices[active] && `${id}-${active}`}
        placeholder={isFull ? "Remove a series to add one" : "+ Add a rule or package"}
        disabled={isFull}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={text}
        onChange={(event) => search(event.target.value)}
        onClick={() => setOpen(true)}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
        className="field w-full text-[13px] sm:w-48"
      />
      <div
        hidden={!isOpen}
        // A press in the list must not take the focus from the field, which would close it.
        onMouseDown={(event) => event.preventDefault()}
        className="card absolute left-0 z-20 mt-1 w-full overflow-hidden text-[13px] shadow-lg sm:w-96"
      >
        <ul id={id} role="listbox" aria-label="Series" className="max-h-48 overflow-y-auto">
          {choices.map((choice, index) => (
            <li
              key={choice.value}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => add(choice)}
              className="flex cursor-pointer items-baseline gap-2 px-3 py-1.5 hover:bg-wash aria-selected:bg-accent/12"
            >
              <span className="max-w-full shrink-0 font-medium wrap-anywhere">{choice.label}</span>
              <span className="truncate text-xs text-muted">{choice.note}</span>
            </li>
          ))}
        </ul>
        <p aria-live="polite" className="px-3 py-1.5 text-xs text-muted empty:hidden">
          {isOpen && statusText(found, subject)}
        </p>
      </div>
      <LoadingBar isLoading={isLoading} />
    </div>
  );
}
