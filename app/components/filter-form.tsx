"use client";

import type { FormEvent, ReactNode } from "react";
import { type Params, queryOf } from "@/reports/model/parameters";
import { LoadingBar } from "./loading-bar";
import { useNavigation } from "./use-navigation";

interface Props {
  label: string;
  className?: string;
  /** Parameters to set or drop besides those of the fields. */
  also?: Params;
  children: ReactNode;
}

/**
 * Puts its fields in the URL: a list at once, and text on Enter. Other parameters stay. The value of a field
 * named "parameters" is itself a query string, so that each option of a list can set a different parameter.
 */
export function FilterForm({ label, className = "flex flex-wrap gap-2", also, children }: Props): ReactNode {
  const { isLoading, refine } = useNavigation();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget)].flatMap(([name, value]) =>
      name === "parameters" ? [...new URLSearchParams(String(value))] : [[name, String(value)]],
    );
    refine({ ...also, ...queryOf(new URLSearchParams(fields)) });
  };
  return (
    <form
      aria-label={label}
      className={`print:hidden ${className}`}
      onSubmit={submit}
      onChange={(event) => event.target instanceof HTMLSelectElement && event.currentTarget.requestSubmit()}
    >
      {children}
      <LoadingBar isLoading={isLoading} />
    </form>
  );
}
