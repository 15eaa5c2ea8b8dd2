"use client";

import { type ReactNode, useState } from "react";
import { plural } from "@/lib/format";
import type { ConnectionSummary } from "@/prisma/store/connections/summaries";
import { FailureText } from "@/app/settings/failure-text";
import { FormDialog } from "@/app/settings/form-dialog";
import { changedValues } from "@/app/settings/form-values";
import { useWrite } from "@/app/settings/use-write";
import { ConnectionFields, CONNECTIONS } from "./connect-form";

interface Props {
  connection: ConnectionSummary;
}

type DialogProps = Props & { onClose(): void };

const pathOf = ({ id }: ConnectionSummary): string => `${CONNECTIONS}/${id}`;

function EditDialog({ connection, onClose }: DialogProps): ReactNode {
  const { isBusy, failure, write } = useWrite();
  // The page may refresh behind the dialog, which keeps to what it opened with.
  const [shown] = useState(connection);
  return (
    <FormDialog
      title={`Edit ${shown.url}`}
      action="Save"
      isBusy={isBusy}
      onSubmit={(form, close) => write(["PATCH", pathOf(shown), changedValues(form, shown)], close)}
      onClose={onClose}
    >
      <ConnectionFields values={shown} failure={failure} />
    </FormDialog>
  );
}

function DisconnectDialog({ connection, onClose }: DialogProps): ReactNode {
  const { isBusy, failure, write } = useWrite();
  return (
    <FormDialog
      title={`Disconnect ${connection.url}?`}
      action="Disconnect"
      isBusy={isBusy}
      onSubmit={(_, close) => write(["DELETE", pathOf(connection)], close)}
      onClose={onClose}
    >
      <p className="col-span-full text-muted">
        Its repositories stay tracked. New ones are no longer added, and pull requests no longer checked.
      </p>
      <FailureText failure={failure} />
    </FormDialog>
  );
}

export function ApplyLimit({ connection }: Props): ReactNode {
  const { isBusy, failure, write } = useWrite();
  const { unlimited, visibleTo } = connection;
  return (
    <div className="flex flex-wrap items-center gap-2">
      <p className="text-warn">
        {`${plural(unlimited, "repository is", "repositories are")} still visible to everyone.`}
      </p>
      <button
        className="button h-auto min-h-8 px-2.5 text-[13px] whitespace-normal"
        aria-busy={isBusy}
        onClick={() => write(["PATCH", pathOf(connection), { applyLimit: true, expected: { visibleTo } }])}
      >
        {`Limit ${unlimited === 1 ? "it" : "them"} to ${visibleTo?.join(", ")}`}
      </button>
      <FailureText failure={failure} />
    </div>
  );
}

export function ConnectionActions({ connection }: Props): ReactNode {
  const { failure, write } = useWrite();
  const [dialog, setDialog] = useState<"edit" | "disconnect">();
  const shared = { connection, onClose: () => setDialog(undefined) };
  const button = (label: string, onClick: () => void): ReactNode => (
    <button
      className="button h-8 px-2.5 text-[13px]"
      aria-label={`${label}: ${connection.url}`}
      onClick={onClick}
    >
      {label}
    </button>
  );
  return (
    <div className="grid max-w-md gap-2">
      <div className="flex flex-wrap gap-1.5">
        {button("Refresh now", () => write(["PATCH", pathOf(connection), { expected: {} }]))}
        {button("Edit", () => setDialog("edit"))}
        {button("Disconnect", () => setDialog("disconnect"))}
      </div>
      <FailureText failure={failure} />
      {dialog === "edit" && <EditDialog {...shared} />}
      {dialog === "disconnect" && <DisconnectDialog {...shared} />}
    </div>
  );
}
