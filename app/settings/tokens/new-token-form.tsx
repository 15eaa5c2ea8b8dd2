"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { FailureText } from "@/app/settings/failure-text";
import { useWrite } from "@/app/settings/use-write";

interface NewToken {
  name: string;
  token: string;
}

export function NewTokenForm(): ReactNode {
  const { isBusy, failure, write } = useWrite<NewToken>();
  const [created, setCreated] = useState<NewToken>();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = event.currentTarget;
    const { groups, ...fields } = Object.fromEntries(new FormData(form));
    write(["POST", "/tokens", { ...fields, groups: [groups] }], (token) => {
      form.reset();
      setCreated(token);
    });
  };
  return (
    <div className="grid gap-3 px-4 pb-4 sm:px-5">
      <form aria-label="New API token" onSubmit={submit} className="flex flex-wrap gap-2">
        <input
          name="name"
          aria-label="Token name"
          placeholder="A name, such as grafana"
          required
          className="field grow basis-48"
        />
        <input
          name="groups"
          aria-label="Token groups"
          placeholder="Groups, if any"
          className="field basis-40"
        />
        <select name="role" aria-label="Token role" className="field">
          <option value="viewer">Viewer: reads</option>
          <option value="admin">Admin: also changes</option>
        </select>
        <button className="button-primary" aria-busy={isBusy}>
          Create token
        </button>
      </form>
      <FailureText failure={failure} />
      {created && (
        <div role="status" className="grid grid-cols-1 gap-2 rounded-lg bg-wash p-3">
          <p className="wrap-anywhere">
            Copy the token <b className="font-semibold">{created.name}</b> now: it is not shown again. Send it
            as <code>Authorization: Bearer TOKEN</code>.
          </p>
          <input
            readOnly
            aria-label="The new token"
            value={created.token}
            onFocus={(event) => event.target.select()}
            className="field font-mono text-xs"
          />
        </div>
      )}
    </div>
  );
}
