"use client";

import type { ReactNode } from "react";
import { plural } from "../../../../lib/format";
import {
  type CheckCoverage,
  type Coverage,
  describeShares,
  groupedByVerdict,
} from "../../../../lib/golangci-status";
import { useInBrowser } from "../../../components/use-in-browser";

const TONES = { measured: "text-good", "partly measured": "text-warn", "not measured": "text-muted" };

function Verdicts({ entries }: { entries: readonly CheckCoverage[] }): ReactNode {
  return (
    <ul className="divide-y divide-line text-[13px] wrap-anywhere">
      {groupedByVerdict(entries).map(({ names, status, reason, checks }) => (
        <li key={names[0]} className="grid gap-x-4 py-2 sm:grid-cols-[8rem_1fr]">
          <span className={`font-medium first-letter:uppercase ${TONES[status]}`}>{status}</span>
          <div className="min-w-0">
            <p className="font-mono text-xs leading-5">{names.join(", ")}</p>
            {checks.length > 0 ? (
              <details>
                <summary className="cursor-pointer text-muted">{reason ?? "All of its checks."}</summary>
                <Verdicts entries={checks} />
              </details>
            ) : (
              reason && <p className="text-muted">{reason}</p>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** Folded, since a config may enable hundreds of checks. */
export function GolangciCoverage({ coverage: { linters, ignored } }: { coverage: Coverage }): ReactNode {
  const isInBrowser = useInBrowser();
  return (
    <details>
      <summary className="cursor-pointer text-[13px] text-muted">
        {linters.length > 0
          ? `${plural(linters.length, "linter")}: ${describeShares(linters)}.`
          : "It enables no linter."}
        {ignored.length > 0 && ` ${plural(ignored.length, "setting")} not honoured.`}
      </summary>
      {isInBrowser && <Verdicts entries={linters} />}
      {ignored.length > 0 && (
        <>
          <h3 className="mt-2 font-medium">Settings that are not honoured</h3>
          <ul className="mt-1 space-y-1 text-[13px] wrap-anywhere">
            {ignored.map(({ key, line, reason }, index) => (
              <li key={index}>
                <span className="font-mono text-xs">{key}</span>{" "}
                <span className="text-muted">
                  on line {line}. {reason}
                </span>
              </li>
            ))}
          </ul>
        </>
      )}
    </details>
  );
}
