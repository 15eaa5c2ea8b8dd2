"use client";

import type { ReactNode } from "react";
import { FailureText } from "@/app/settings/failure-text";
import { useWrite } from "@/app/settings/use-write";

/** Turns the repository's `golangci` setting on or off. */
export function GolangciButton({ id, name, isOn }: { id: number; name: string; isOn: boolean }): ReactNode {
  const { isBusy, failure, write } = useWrite();
  return (
    <>
      <button
        type="button"
        className={isOn ? "button" : "button-primary"}
        aria-busy={isBusy}
        onClick={() =>
          write(["PATCH", `/repos/${encodeURIComponent(name)}`, { golangci: !isOn, expected: { id } }])
        }
      >
        {isOn ? "Stop following it" : "Follow this config"}
      </button>
      <FailureText failure={failure} />
    </>
  );
}
