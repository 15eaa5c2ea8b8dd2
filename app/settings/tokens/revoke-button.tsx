"use client";

import { type ReactNode, useState } from "react";
import { FormDialog } from "@/app/settings/form-dialog";
import { passFocusOn } from "@/app/settings/pass-focus-on";
import { FailureText } from "@/app/settings/failure-text";
import { useWrite } from "@/app/settings/use-write";

export function RevokeButton({ name, createdAt }: { name: string; createdAt: string }): ReactNode {
  const { isBusy, failure, write } = useWrite();
  const [isAsking, setIsAsking] = useState(false);
  return (
    <div ref={passFocusOn}>
      <button
        className="button h-8 px-2.5 text-[13px]"
        aria-label={`Revoke: ${name}`}
        onClick={() => setIsAsking(true)}
      >
        Revoke
      </button>
      {isAsking && (
        <div className="text-left whitespace-normal">
          <FormDialog
            title={`Revoke ${name}?`}
            action="Revoke token"
            isBusy={isBusy}
            onSubmit={(_, close) => write(["DELETE", `/tokens/${name}`, { expected: { createdAt } }], close)}
            onClose={() => setIsAsking(false)}
          >
            <p className="col-span-full text-muted">Whatever uses this token is refused from now on.</p>
            <FailureText failure={failure} />
          </FormDialog>
        </div>
      )}
    </div>
  );
}
