"use client";

import { type FormEvent, type ReactNode, useId, useState } from "react";
import { SessionEnded } from "@/app/components/session-ended";
import { useWrite } from "@/app/settings/use-write";

export function AddForm({ takesPaths }: { takesPaths: boolean }): ReactNode {
  const id = useId();
  const { isBusy, failure, write } = useWrite();
  const [added, setAdded] = useState<string>();

  function add(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    setAdded(undefined);
    write(["POST", "/repos", { url: new FormData(form).get("url") }], ({ name }) => {
      form.reset();
      setAdded(name);
    });
  }

  return (
    <form
      method="post"
      onSubmit={add}
      className="grid w-md max-w-[calc(100vw-2rem)] min-w-0 grid-cols-1 text-left"
    >
      <label htmlFor={id} className="sr-only">
        Repository URL{takesPaths && " or local path"}
      </label>
      <div className="flex gap-2">
        <input
          id={id}
          name="url"
          required
          placeholder={takesPaths ? "Git URL or local path" : "github.com/owner/name"}
          autoCapitalize="none"
          spellCheck={false}
          aria-invalid={failure !== undefined}
          aria-describedby={`${id}-outcome`}
          className="field grow"
        />
        <button type="submit" aria-busy={isBusy} className="button-primary">
          Add repository
        </button>
      </div>
      <p
        id={`${id}-outcome`}
        role="status"
        className={`wrap-anywhere not-empty:mt-2 ${failure ? "text-bad" : "text-good"}`}
      >
        {failure?.isSignedOut ? <SessionEnded /> : (failure?.error ?? (added && `Added ${added}.`))}
      </p>
    </form>
  );
}
