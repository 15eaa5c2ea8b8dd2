"use client";

import { type ReactNode, useState } from "react";
import { repositoryPath } from "@/reports/model/links";
import type { RepositorySetup } from "@/reports/repository/setup";
import { FailureText } from "./failure-text";
import { FormDialog } from "./form-dialog";
import { changedValues } from "./form-values";
import { passFocusOn } from "./pass-focus-on";
import { Checkbox, RepositoryFields } from "./repository-fields";
import { useWrite } from "./use-write";

interface DialogProps {
  repository: RepositorySetup;
  onClose(): void;
}

function EditDialog({ repository, onClose }: DialogProps): ReactNode {
  const { isBusy, failure, write } = useWrite();
  const { name } = repository;
  // The page may refresh behind the dialog, which keeps to what it opened with.
  const [shown] = useState(repository);
  function save(form: HTMLFormElement, close: () => void): void {
    const { expected, ...changes } = changedValues(form, shown);
    write(["PATCH", repositoryPath(name), { ...changes, expected: { ...expected, id: shown.id } }], close);
  }
  const markdown = `[![idiometer](${location.origin}/badge/${name}.svg)](${location.origin}${repositoryPath(name)})`;
  return (
    <FormDialog title={`Edit ${name}`} action="Save" isBusy={isBusy} onSubmit={save} onClose={onClose}>
      <RepositoryFields values={shown} failure={failure} />
      <Checkbox name="publicBadge" values={shown}>
        Public badge: anyone can see its score without signing in, while it is visible to everyone
      </Checkbox>
      <div className="col-span-full flex items-center gap-3">
        <img src={`/badge/${name}.svg`} alt={`The badge of ${name}`} />
        <input
          readOnly
          aria-label="The badge as Markdown"
          value={markdown}
          onFocus={(event) => event.target.select()}
          className="field flex-1 font-mono text-xs text-muted"
        />
      </div>
    </FormDialog>
  );
}

function RemoveDialog({ repository: { id, name }, onClose }: DialogProps): ReactNode {
  const { isBusy, failure, write } = useWrite();
  return (
    <FormDialog
      title={`Remove ${name}?`}
      action="Remove repository"
      isBusy={isBusy}
      onSubmit={(_, close) => write(["DELETE", repositoryPath(name), { expected: { id } }], close)}
      onClose={onClose}
    >
      <p className="col-span-full text-muted">
        Its scores, its findings, its digest subscriptions and Idiometer&apos;s clone are deleted. The
        repository itself is not touched. To keep the charts and stop syncing, pause it instead.
      </p>
      <FailureText failure={failure} />
    </FormDialog>
  );
}

export function RepositoryActions({ repository }: { repository: RepositorySetup }): ReactNode {
  const { failure, write } = useWrite();
  const [dialog, setDialog] = useState<"edit" | "remove">();
  const { id, name, paused } = repository;
  const path = repositoryPath(name);
  const button = (label: string, onClick: () => void, disabled = false): ReactNode => (
    <button
      className="button h-8 px-2.5 text-[13px] nth-2:w-18"
      aria-label={`${label}: ${name}`}
      disabled={disabled}
      onClick={onClick}
    >
      {label}
    </button>
  );
  return (
    <div ref={passFocusOn} className="grid gap-2 lg:max-w-80">
      <div className="flex flex-wrap gap-1.5 lg:justify-end">
        {button("Sync now", () => write(["POST", `${path}/sync`]), paused)}
        {button(paused ? "Resume" : "Pause", () =>
          write(["PATCH", path, { paused: !paused, expected: { id } }]),
        )}
        {button("Edit", () => setDialog("edit"))}
        {button("Remove", () => setDialog("remove"))}
      </div>
      <FailureText failure={failure} />
      {dialog === "edit" && <EditDialog repository={repository} onClose={() => setDialog(undefined)} />}
      {dialog === "remove" && <RemoveDialog repository={repository} onClose={() => setDialog(undefined)} />}
    </div>
  );
}
