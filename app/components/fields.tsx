import type { ReactNode } from "react";

interface FieldProps {
  name: string;
  label: string;
  /** What the URL holds. As the field's key, it resets the field when the user goes back. */
  value: string | undefined;
}

interface SelectProps extends FieldProps {
  /** Values with their labels. */
  options: readonly (readonly [string, string])[];
}

export function Select({ name, label, value = "", options }: SelectProps): ReactNode {
  return (
    <select
      key={value}
      name={name}
      aria-label={label}
      defaultValue={value}
      className="field max-sm:grow max-sm:basis-32"
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SearchField({ name, label, value = "" }: FieldProps): ReactNode {
  return (
    <input
      key={value}
      type="search"
      name={name}
      aria-label={label}
      placeholder={label}
      defaultValue={value}
      className="field grow basis-48"
    />
  );
}
