"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState, useTransition } from "react";
import { SessionEnded } from "./session-ended";
import { retryPageRequests, type Trouble } from "./steady-fetch";

const BUSY_PAUSE = 1500;
const FAILING_PAUSE = 10_000;

interface Props {
  /** A sync is due or under way. */
  isBusy?: boolean;
  /** The page shows a fault, which the next sync may end. */
  isFailing?: boolean;
}

/** Reloads the page's data while it may change, one request at a time, and keeps the page up if that fails. */
export function LiveRefresh({ isBusy = true, isFailing = false }: Props): ReactNode {
  const router = useRouter();
  const [isRefreshing, startTransition] = useTransition();
  const [trouble, setTrouble] = useState<Trouble>();
  useEffect(() => retryPageRequests(setTrouble), []);
  useEffect(() => {
    if (isRefreshing || (!isBusy && !isFailing)) return;
    const refresh = (): unknown => document.hidden || startTransition(() => router.refresh());
    const timer = setInterval(refresh, isBusy ? BUSY_PAUSE : FAILING_PAUSE);
    return () => clearInterval(timer);
  }, [router, isRefreshing, isBusy, isFailing]);
  return (
    trouble && (
      <p
        role="status"
        className="card fixed inset-x-4 bottom-4 z-20 mx-auto w-fit px-4 py-2 text-warn shadow-xl print:hidden"
      >
        {trouble === "signed-out" ? (
          <SessionEnded />
        ) : (
          "The server does not answer, so this page may be out of date. Trying again…"
        )}
      </p>
    )
  );
}
