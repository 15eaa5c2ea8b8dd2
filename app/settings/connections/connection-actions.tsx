"use client";

import { type ReactNode, useState } from "react";
import type { ConnectionSummary } from "@/prisma/store/connections/summaries";
import { FormDialog } from "@/app/settings/form-dialog";
import { FailureText } from "@/app/settings/repository-fields";
import { useWrite } from "@/app/settings/use-write";
import { ConnectionFields, CONNECTIONS, settingsOf } from "./connect-form";

export function ConnectionActions({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, url } = connection;
  const { isBusy, failure, write } = useWrite();
  const [dialog, setDialog] = useState<"edit" | "disconnect">();
  const shared = { isBusy, onClose: () => setDialog(undefined) };
  const button = (label: string, onClick: () => void): ReactNode => (
    <button className="button h-8 px-2.5 text-[13px]" aria-label={`${label}: ${url}`} onClick={onClick}>
      {label}
    </button>
  );
  return (
    <div className="grid max-w-md gap-2">
      <div className="flex flex-wrap gap-1.5">
        {button("Look now", () => write(["POST", CONNECTIONS, { url }]))}
        {button("Edit", () => setDialog("edit"))}
        {button("Disconnect", () => setDialog("disconnect"))}
      </div>
      {!dialog && <FailureText failure={failure} />}
      {dialog === "edit" && (
        <FormDialog
          {...shared}
          title={`Edit ${url}`}
          action="Save"
          onSubmit={(form, close) => write(["POST", CONNECTIONS, { ...settingsOf(form), url }], close)}
        >
          <ConnectionFields values={connection} failure={failure} />
        </FormDialog>
      )}
      {dialog === "disconnect" && (
        <FormDialog
          {...shared}
          title={`Disconnect ${url}?`}
          action="Disconnect"
          onSubmit={(_, close) => write(["DELETE", `${CONNECTIONS}/${id}`], close)}
        >
          <p className="col-span-full text-muted">
            Its repositories stay tracked. New ones are no longer added, and pull requests no longer checked.
          </p>
          <FailureText failure={failure} />
        </FormDialog>
      )}
    </div>
  );
}
