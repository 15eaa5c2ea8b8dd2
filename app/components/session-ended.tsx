import type { ReactNode } from "react";

/** The sign-in opens beside the page, so that nothing typed there is lost. */
export function SessionEnded(): ReactNode {
  return (
    <>
      Your session has ended.{" "}
      <a href="/sign-in" target="_blank" className="underline">
        Sign in again in a new tab
      </a>
      , then go on here.
    </>
  );
}
