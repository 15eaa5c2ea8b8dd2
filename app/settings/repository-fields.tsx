import { type ComponentProps, type ReactNode, useId } from "react";
import type { RepositorySetup } from "@/reports/repository/setup";
import type { Failure } from "@/app/components/call-api";
import { SessionEnded } from "@/app/components/session-ended";

type Name = "url" | "name" | "branch" | "team" | "every" | "visibleTo";
type Switch = "publicBadge" | "golangci";
type Values = Partial<Record<Name, string> & Record<Switch, boolean>>;

function typedIn(form: HTMLFormElement): Values {
  const fields = [...form.querySelectorAll<HTMLInputElement>("input[name]")];
  return Object.fromEntries(
    fields.map(({ name, type, checked, value }) => [name, type === "checkbox" ? checked : value]),
  );
}

const asTyped = (setup: RepositorySetup): Values => ({
  ...setup,
  branch: setup.branch ?? "",
  team: setup.team ?? "",
  visibleTo: setup.visibleTo?.join(", ") ?? "",
});

/** What the user typed and ticked, as the API takes it. */
export function valuesOf(form: HTMLFormElement): Record<string, unknown> {
  const { visibleTo, ...values } = typedIn(form);
  return { ...values, visibleTo: visibleTo?.trim() ? [visibleTo] : null };
}

/** Only what the user changed, with what it was, so that a save undoes nobody else's. */
export function changesOf(form: HTMLFormElement, shown: RepositorySetup): object {
  const [typed, before] = [typedIn(form), asTyped(shown)];
  const changed = (Object.keys(typed) as (keyof Values)[]).filter((name) => typed[name] !== before[name]);
  const pick = (from: Partial<Record<keyof Values, unknown>>): object =>
    Object.fromEntries(changed.map((name) => [name, from[name]]));
  return { ...pick(valuesOf(form)), expected: pick(shown) };
}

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

export function FailureText({ id, failure }: { id?: string; failure: Failure | undefined }): ReactNode {
  return (
    failure && (
      <p id={id} role="alert" className="col-span-full wrap-anywhere text-bad">
        {failure.isSignedOut ? <SessionEnded /> : failure.error}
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
        defaultValue={values && asTyped(values)[name]}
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
        placeholder: "Everyone. Or: group:payments, ann@example.com",
        className: "col-span-full",
      })}
      <FailureText id={failureId} failure={failure} />
      <Checkbox name="golangci" values={values}>
        Follow its own golangci-lint config
      </Checkbox>
    </>
  );
}
