"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const PAUSE = 1500;

/** Reloads the page's data for as long as it is shown, one request at a time. */
export function LiveRefresh(): null {
  const router = useRouter();
  const [isRefreshing, startTransition] = useTransition();
  useEffect(() => {
    if (isRefreshing) return;
    const timer = setInterval(() => document.hidden || startTransition(() => router.refresh()), PAUSE);
    return () => clearInterval(timer);
  }, [router, isRefreshing]);
  return null;
}
