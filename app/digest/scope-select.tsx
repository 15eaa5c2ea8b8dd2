"use client";

import type { ReactNode } from "react";
import { useNavigation } from "../components/use-navigation";
import type { ScopeChoices } from "./scope-choices";

/** The organisation has neither. */
export interface Choice {
  team?: string;
  repo?: string;
}

interface Props {
  choices: ScopeChoices;
  value: Choice;
  onChange: (choice: Choice) => void;
}

export function ScopeSelect({ choices, value, onChange }: Props): ReactNode {
  const group = (label: string, field: keyof Choice, names: string[]): ReactNode =>
    names.length > 0 && (
      <optgroup label={label}>
        {names.map((name) => (
          <option key={name} value={JSON.stringify({ [field]: name })}>
            {name}
          </option>
        ))}
      </optgroup>
    );
  return (
    <select
      aria-label="What the digest covers"
      className="field"
      value={JSON.stringify(value)}
      onChange={(event) => onChange(JSON.parse(event.target.value) as Choice)}
    >
      <option value="{}">The organisation</option>
      {group("Teams", "team", choices.teams)}
      {group("Repositories", "repo", choices.repositories)}
    </select>
  );
}

/** Keeps the choice in the URL. */
export function ScopePicker(props: Omit<Props, "onChange">): ReactNode {
  const { refine } = useNavigation();
  return <ScopeSelect {...props} onChange={({ team, repo }) => refine({ team, repo })} />;
}
