import { type ComponentProps, type ReactNode, useId } from "react";
import type { RepositorySetup } from "@/reports/repository/setup";
import type { Failure } from "@/app/components/call-api";
import { FailureText } from "./failure-text";
import { asText } from "./form-values";

type Name = "url" | "name" | "branch" | "team" | "every" | "visibleTo";
type Switch = "publicBadge" | "golangci";

export function Checkbox({
  name,
  values,
  children,
}: {
  name: Switch;
  values?: RepositorySetup;
  children: ReactNode;
}): ReactNode {
  return (
    <label className="col-span-full mt-1 flex items-center gap-2">
      <input
        type="checkbox"
        name={name}
        defaultChecked={values?.[name]}
        className="size-4 shrink-0 accent-accent"
      />
      {children}
    </label>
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
        defaultValue={asText(values?.[name])}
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
      {field("visibleTo", "Visible to", {
        placeholder: `${values ? "Everyone" : "As its connection or other branches, else everyone"}. Or: group:payments, ann@example.com`,
        className: "col-span-full",
      })}
      <FailureText id={failureId} failure={failure} />
      <Checkbox name="golangci" values={values}>
        Follow its own golangci-lint config
      </Checkbox>
    </>
  );
}
