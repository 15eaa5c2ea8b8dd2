"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import type { Subject } from "../../reports/model/query";
import { passFocusOn } from "../settings/pass-focus-on";
import { FailureText } from "../settings/repository-fields";
import { useWrite } from "../settings/use-write";
import type { ScopeChoices } from "./scope-choices";
import { ScopeSelect } from "./scope-select";

export function SubscribeForm({ choices }: { choices: ScopeChoices }): ReactNode {
  const { failure, write } = useWrite();
  const [email, setEmail] = useState("");
  const [choice, setChoice] = useState<Subject>({});
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    write(["POST", "/subscriptions", { email, ...choice }], () => setEmail(""));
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
      <FailureText failure={failure} />
    </form>
  );
}

export function UnsubscribeButton({ id, label }: { id: number; label: string }): ReactNode {
  const { failure, write } = useWrite();
  return (
    <>
      <button
        ref={passFocusOn}
        className="button"
        aria-label={label}
        onClick={() => write(["DELETE", `/subscriptions/${id}`])}
      >
        Unsubscribe
      </button>
      <FailureText failure={failure} />
    </>
  );
}
