import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False on the server. What starts out folded away can wait for the browser, and stay out of the page's HTML. */
export function useInBrowser(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
