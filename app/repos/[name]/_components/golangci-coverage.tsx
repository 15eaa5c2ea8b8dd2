"use client";

import { type ReactNode, useState } from "react";
import {
  type CheckCoverage,
  type Coverage,
  type GolangciStatus,
  groupedByVerdict,
} from "@/lib/golangci-status";
import { repositoryPath } from "@/reports/model/links";
import { callApi } from "@/app/components/call-api";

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

function Details({ coverage: { linters, ignored } }: { coverage: Coverage }): ReactNode {
  return (
    <>
      <Verdicts entries={linters} />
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
    </>
  );
}

/** Read when it is unfolded, since a config may enable hundreds of checks. */
export function GolangciCoverage({ name, summary }: { name: string; summary: string }): ReactNode {
  const [shown, show] = useState<ReactNode>("Loading…");
  const load = async (): Promise<void> => {
    const answer = await callApi<GolangciStatus>("GET", `${repositoryPath(name)}/golangci`);
    show(
      answer.failure
        ? answer.failure.error
        : answer.result.coverage && <Details coverage={answer.result.coverage} />,
    );
  };
  return (
    <details
      className="text-[13px]"
      onToggle={(event) => event.target === event.currentTarget && event.currentTarget.open && void load()}
    >
      <summary className="cursor-pointer text-muted">{summary}</summary>
      {shown}
    </details>
  );
}
