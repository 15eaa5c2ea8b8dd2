import { type ComponentProps, type ReactNode, useId } from "react";
import type { RepositorySetup } from "../../reports/repository/setup";
import type { Failure } from "../components/call-api";

const NAMES = ["url", "name", "branch", "team", "every"] as const;
type Name = (typeof NAMES)[number];

/** What the user typed, as the API takes it. */
export function valuesOf(form: HTMLFormElement): Record<string, string> {
  const data = new FormData(form);
  return Object.fromEntries(NAMES.map((name) => [name, String(data.get(name))]));
}

export function FailureText({ id, failure }: { id?: string; failure: Failure | undefined }): ReactNode {
  return (
    failure && (
      <p id={id} role="alert" className="col-span-full wrap-anywhere text-bad">
        {failure.error}
      </p>
    )
  );
}

interface Props {
  /** The repository being edited; none for a new one. */
  values?: RepositorySetup;
  urlExample?: string;
  failure: Failure | undefined;
}

/** The cells of a form that is a grid. */
export function RepositoryFields({ values, urlExample, failure }: Props): ReactNode {
  const failureId = useId();
  const field = (
    name: Name,
    label: string,
    { className = "", ...input }: ComponentProps<"input">,
  ): ReactNode => (
    <label className={`grid gap-1 ${className}`}>
      <span className="label">{label}</span>
      <input
        name={name}
        defaultValue={values?.[name] ?? ""}
        aria-invalid={failure?.parameter === name}
        aria-describedby={failure?.parameter === name ? failureId : undefined}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        className="field w-full aria-invalid:border-bad"
        {...input}
      />
    </label>
  );
  return (
    <>
      {field("url", "Repository", { required: true, placeholder: urlExample, className: "col-span-full" })}
      {field("name", "Name", { required: values !== undefined, placeholder: "From the URL" })}
      {field("branch", "Branch", { placeholder: "The default" })}
      {field("team", "Team", { placeholder: "None" })}
      {field("every", "Sync every", { placeholder: "15m" })}
      <FailureText id={failureId} failure={failure} />
    </>
  );
}
