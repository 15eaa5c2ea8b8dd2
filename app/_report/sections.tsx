"use client";

import type { ReactNode } from "react";
import { type Entry, type Line, plainText, type Section } from "@/reports/render/lines";
import { Card } from "@/app/components/card";
import { Toned, Words } from "@/app/components/words";

function EntryText({ title, figure, details, source, commits = [] }: Entry): ReactNode {
  return (
    <>
      <div className="flex justify-between gap-3">
        <p className="min-w-0 font-medium wrap-anywhere">
          <Words line={title} />
        </p>
        {figure && <Toned {...figure} />}
      </div>
      {details.map((line, index) => (
        <p key={index} className="text-[13px] wrap-anywhere text-muted">
          <Words line={line} />
        </p>
      ))}
      {source && (
        <p className="my-1 truncate rounded bg-wash px-2 py-1 font-mono text-xs print:wrap-anywhere print:whitespace-normal">
          {source}
        </p>
      )}
      {commits.map((line, index) => (
        <p
          key={index}
          className="truncate text-[13px] text-muted print:whitespace-normal"
          title={plainText(line)}
        >
          <Words line={line} />
        </p>
      ))}
    </>
  );
}

interface ListProps {
  entries: (Entry & { chart?: ReactNode })[];
  more?: Line;
}

export function EntryList({ entries, more }: ListProps): ReactNode {
  return (
    <>
      <ul>
        {entries.map(({ chart, ...entry }, index) => (
          <li key={index} className="break-inside-avoid border-t border-line/60 px-4 py-2 sm:px-5">
            <EntryText {...entry} />
            {chart && <div className="text-muted">{chart}</div>}
          </li>
        ))}
      </ul>
      {more && (
        <p className="border-t border-line/60 px-4 py-2 text-[13px] text-muted sm:px-5">
          <Words line={more} />
        </p>
      )}
    </>
  );
}

/** A list with no entries is left out. */
export function SectionCard({
  id,
  section: { title, entries, more },
}: {
  id?: string;
  section: Section;
}): ReactNode {
  if (entries.length === 0) return null;
  return (
    <Card id={id} title={title} flush>
      <EntryList entries={entries} more={more} />
    </Card>
  );
}
