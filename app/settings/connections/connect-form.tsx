"use client";

import type { FormEvent, ReactNode } from "react";
import type { ConnectionSummary } from "@/prisma/store/connections/summaries";
import type { Failure } from "@/app/components/call-api";
import { FailureText } from "@/app/settings/failure-text";
import { asText, filledValues } from "@/app/settings/form-values";
import { useWrite } from "@/app/settings/use-write";

export const CONNECTIONS = "/settings/connections";

interface FieldProps {
  name: string;
  label: string;
  placeholder: string;
  values?: string[] | null;
  failure: Failure | undefined;
  className?: string;
}

function Field({ name, label, placeholder, values, failure, className = "" }: FieldProps): ReactNode {
  return (
    <label className={`grid gap-1 ${className}`}>
      <span className="label">{label}</span>
      <input
        name={name}
        required={name === "url"}
        placeholder={placeholder}
        defaultValue={asText(values)}
        aria-invalid={failure?.parameter === name}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        className="field w-full aria-invalid:border-bad"
      />
    </label>
  );
}

/** The cells of a grid, for what can be changed later too. */
export function ConnectionFields({
  values,
  failure,
}: {
  values?: ConnectionSummary;
  failure: Failure | undefined;
}): ReactNode {
  return (
    <>
      <Field
        name="include"
        label="Include"
        placeholder="All, or such as shop-*"
        values={values?.include}
        failure={failure}
      />
      <Field name="exclude" label="Exclude" placeholder="None" values={values?.exclude} failure={failure} />
      <Field
        name="visibleTo"
        label="Who sees what it adds"
        placeholder="Everyone, or such as group:payments"
        values={values?.visibleTo}
        failure={failure}
        className="col-span-2"
      />
      <FailureText failure={failure} />
      <label className="col-span-full mt-1 flex items-center gap-2">
        <input
          type="checkbox"
          name="checks"
          defaultChecked={values?.checks}
          className="size-4 shrink-0 accent-accent"
        />
        Check its pull requests (needs a webhook)
      </label>
    </>
  );
}

export function ConnectForm(): ReactNode {
  const { isBusy, failure, write } = useWrite();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = event.currentTarget;
    write(["POST", CONNECTIONS, { ...filledValues(form), expected: null }], () => form.reset());
  };
  return (
    <form
      aria-label="Connect an organisation"
      onSubmit={submit}
      className="grid grid-cols-2 gap-3 sm:grid-cols-4"
    >
      <Field
        name="url"
        label="Organisation or group"
        placeholder="https://github.com/acme"
        failure={failure}
        className="col-span-2 sm:col-span-3"
      />
      <label className="grid gap-1 max-sm:col-span-2">
        <span className="label">Forge</span>
        <select name="kind" className="field w-full">
          <option value="">Find out</option>
          <option value="github">GitHub</option>
          <option value="gitlab">GitLab</option>
          <option value="gitea">Gitea or Forgejo</option>
        </select>
      </label>
      <ConnectionFields failure={failure} />
      <div className="col-span-full">
        <button className="button-primary" aria-busy={isBusy}>
          {isBusy ? "Connecting…" : "Connect"}
        </button>
      </div>
    </form>
  );
}
