"use client";

import type { ReactNode } from "react";
import { useWrite } from "@/app/settings/use-write";

/** Turns the repository's `golangci` setting on or off. */
export function GolangciButton({ name, isOn }: { name: string; isOn: boolean }): ReactNode {
  const { failure, write } = useWrite();
  return (
    <>
      <button
        type="button"
        className={isOn ? "button" : "button-primary"}
        onClick={() => write(["PATCH", `/repos/${encodeURIComponent(name)}`, { golangci: !isOn }])}
      >
        {isOn ? "Stop following it" : "Follow this config"}
      </button>
      {failure && (
        <span role="alert" className="text-bad">
          {failure.error}
        </span>
      )}
    </>
  );
}
