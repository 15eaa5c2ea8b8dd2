"use client";

import type { ReactNode } from "react";
import type { Subject } from "@/reports/model/query";
import { useNavigation } from "@/app/components/use-navigation";
import type { ScopeChoices } from "./scope-choices";

interface Props {
  choices: ScopeChoices;
  value: Subject;
  onChange: (choice: Subject) => void;
}

export function ScopeSelect({ choices, value, onChange }: Props): ReactNode {
  const group = (label: string, field: keyof Subject, names: string[]): ReactNode =>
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
      onChange={(event) => onChange(JSON.parse(event.target.value) as Subject)}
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
