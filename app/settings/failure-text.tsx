import type { ReactNode } from "react";
import type { Failure } from "@/app/components/call-api";
import { SessionEnded } from "@/app/components/session-ended";

export function FailureText({ id, failure }: { id?: string; failure: Failure | undefined }): ReactNode {
  return (
    failure && (
      <p id={id} role="alert" className="col-span-full wrap-anywhere whitespace-pre-line text-bad">
        {failure.isSignedOut ? <SessionEnded /> : failure.error}{" "}
        {failure.isConflict && (
          <button type="button" className="underline" onClick={() => location.reload()}>
            Reload the page
          </button>
        )}
      </p>
    )
  );
}
