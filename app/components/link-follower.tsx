"use client";

import { type ReactNode, useEffect } from "react";
import { LoadingBar } from "./loading-bar";
import { useNavigation } from "./use-navigation";

/** With a key held, the browser opens a tab or a window, or saves the page. */
const isPlainClick = (event: MouseEvent): boolean =>
  event.button === 0 && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);

/** Opens every `Link` without loading the document anew. */
export function LinkFollower(): ReactNode {
  const { isLoading, open } = useNavigation();
  useEffect(() => {
    function follow(event: MouseEvent): void {
      const link = event.target instanceof Element && event.target.closest<HTMLAnchorElement>("a[data-link]");
      if (!link || event.defaultPrevented || !isPlainClick(event)) return;
      event.preventDefault();
      open(link.href, link.dataset.link !== "stay");
    }
    window.addEventListener("click", follow);
    return () => window.removeEventListener("click", follow);
  }, [open]);
  return <LoadingBar isLoading={isLoading} />;
}
