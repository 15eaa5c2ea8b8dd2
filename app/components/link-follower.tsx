"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useTransition } from "react";
import { LoadingBar } from "./loading-bar";

/** With a key held, the browser opens a tab or a window, or saves the page. */
const isPlainClick = (event: MouseEvent): boolean =>
  event.button === 0 && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);

/** Opens every `Link` without loading the document anew. */
export function LinkFollower(): ReactNode {
  const router = useRouter();
  const [isLoading, startTransition] = useTransition();
  useEffect(() => {
    function follow(event: MouseEvent): void {
      const link = event.target instanceof Element && event.target.closest<HTMLAnchorElement>("a[data-link]");
      if (!link || event.defaultPrevented || !isPlainClick(event)) return;
      event.preventDefault();
      startTransition(() => router.push(link.href, { scroll: link.dataset.link !== "stay" }));
    }
    window.addEventListener("click", follow);
    return () => window.removeEventListener("click", follow);
  }, [router]);
  return <LoadingBar isLoading={isLoading} />;
}
