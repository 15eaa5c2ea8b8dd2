"use client";

import { type FormEvent, type ReactNode, useId, useState } from "react";
import type { Subscription } from "@/reports/digest/subscriptions";
import type { Subject } from "@/reports/model/query";
import { passFocusOn } from "@/app/settings/pass-focus-on";
import { FailureText } from "@/app/settings/failure-text";
import { useWrite } from "@/app/settings/use-write";
import type { ScopeChoices } from "./scope-choices";
import { ScopeSelect } from "./scope-select";

export function SubscribeForm({
  choices,
  channels,
  subscriptions,
}: {
  choices: ScopeChoices;
  channels: string[];
  subscriptions: Subscription[];
}): ReactNode {
  const { failure, write } = useWrite();
  const [email, setEmail] = useState("");
  const [choice, setChoice] = useState<Subject>({});
  const [groups, setGroups] = useState("");
  const channelList = useId();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const shown = subscriptions.find(
      ({ email: address, scope }) =>
        email
          .toLowerCase()
          .split(/[\s<>]+/)
          .includes(address.toLowerCase()) &&
        scope.kind === (choice.team ? "team" : choice.repo ? "repository" : "organisation") &&
        scope.name.toLowerCase() === (choice.team ?? choice.repo ?? "").toLowerCase(),
    );
    // With no groups typed, a subscription that exists keeps its own.
    const edit = groups.trim() && { groups: [groups], expected: shown ? { groups: shown.groups } : null };
    write(["POST", "/subscriptions", { email, ...choice, ...edit }], () => {
      setEmail("");
      setGroups("");
    });
  };
  return (
    <form aria-label="Subscribe to the digest" className="flex flex-wrap gap-2" onSubmit={submit}>
      <input
        required
        inputMode="email"
        name="email"
        aria-label="Email address or channel"
        placeholder={`name@example.com or channel:${channels[0] ?? "NAME"}`}
        list={channelList}
        className="field grow basis-56"
        value={email}
        onChange={(event) => setEmail(event.target.value)}
      />
      <datalist id={channelList}>
        {channels.map((name) => (
          <option key={name} value={`channel:${name}`} />
        ))}
      </datalist>
      <input
        aria-label="The subscription's groups"
        placeholder="Groups, if any"
        className="field basis-40"
        value={groups}
        onChange={(event) => setGroups(event.target.value)}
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
