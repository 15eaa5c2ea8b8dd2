"use client";

import { useRouter } from "next/navigation";
import { useState, type FormEvent, type ReactNode } from "react";
import { callApi } from "../components/call-api";
import type { ScopeChoices } from "./scope-choices";
import { ScopeSelect, type Choice } from "./scope-select";

interface Change {
  /** Why the last one was refused. */
  refusal: ReactNode;
  send(...call: Parameters<typeof callApi>): Promise<boolean>;
}

/** Calls the API, and then shows the page as it has become. */
function useChange(): Change {
  const router = useRouter();
  const [error, setError] = useState<string>();
  return {
    refusal: error && (
      <p role="alert" className="w-full wrap-anywhere whitespace-normal text-bad">
        {error}
      </p>
    ),
    async send(...call) {
      const { failure } = await callApi(...call);
      setError(failure?.error);
      router.refresh();
      return !failure;
    },
  };
}

export function SubscribeForm({ choices }: { choices: ScopeChoices }): ReactNode {
  const { refusal, send } = useChange();
  const [email, setEmail] = useState("");
  const [choice, setChoice] = useState<Choice>({});
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await send("POST", "/subscriptions", { email, ...choice })) setEmail("");
  };
  return (
    <form aria-label="Subscribe to the digest" className="flex flex-wrap gap-2" onSubmit={submit}>
      <input
        required
        inputMode="email"
        name="email"
        aria-label="Email address"
        placeholder="name@example.com"
        className="field grow basis-56"
        value={email}
        onChange={(event) => setEmail(event.target.value)}
      />
      <ScopeSelect choices={choices} value={choice} onChange={setChoice} />
      <button className="button-primary">Subscribe</button>
      {refusal}
    </form>
  );
}

export function UnsubscribeButton({ id, label }: { id: number; label: string }): ReactNode {
  const { refusal, send } = useChange();
  return (
    <>
      <button className="button" aria-label={label} onClick={() => send("DELETE", `/subscriptions/${id}`)}>
        Unsubscribe
      </button>
      {refusal}
    </>
  );
}
