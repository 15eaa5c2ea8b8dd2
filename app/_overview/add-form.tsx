"use client";

import { useRouter } from "next/navigation";
import { useId, useState, type FormEvent, type ReactNode } from "react";
import { callApi } from "../components/call-api";

export function AddForm({ takesPaths }: { takesPaths: boolean }): ReactNode {
  const router = useRouter();
  const id = useId();
  const [isSending, setSending] = useState(false);
  const [outcome, setOutcome] = useState<{ added?: string; error?: string }>({});

  async function add(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    setSending(true);
    const answer = await callApi<{ name: string }>("POST", "/repos", { url: new FormData(form).get("url") });
    setSending(false);
    if (answer.failure) return setOutcome({ error: answer.failure.error });
    setOutcome({ added: answer.result.name });
    form.reset();
    router.refresh();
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
          aria-invalid={outcome.error !== undefined}
          aria-describedby={`${id}-outcome`}
          className="field grow"
        />
        <button type="submit" disabled={isSending} className="button-primary">
          Add repository
        </button>
      </div>
      <p
        id={`${id}-outcome`}
        role="status"
        className={`wrap-anywhere not-empty:mt-2 ${outcome.error ? "text-bad" : "text-good"}`}
      >
        {outcome.error ?? (outcome.added && `Added ${outcome.added}.`)}
      </p>
    </form>
  );
}
