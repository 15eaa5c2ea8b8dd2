"use client";

import { type ReactNode, type RefObject, useEffect, useRef } from "react";

interface FieldProps {
  name: string;
  label: string;
  /** What the URL holds. */
  value: string | undefined;
}

/** Resets a field when the URL changes, as on going back. Making it anew would lose the focus. */
function useUrlValue<Field extends { value: string }>(value: string): RefObject<Field | null> {
  const field = useRef<Field>(null);
  const shown = useRef(value);
  useEffect(() => {
    // What was typed before the page came alive stays.
    if (field.current && shown.current !== value) field.current.value = value;
    shown.current = value;
  }, [value]);
  return field;
}

interface SelectProps extends FieldProps {
  /** Values with their labels. */
  options: readonly (readonly [string, string])[];
}

export function Select({ name, label, value = "", options }: SelectProps): ReactNode {
  const field = useUrlValue<HTMLSelectElement>(value);
  // An address may hold a value that the list does not offer, and the list must not claim another.
  const all =
    value === "" || options.some(([option]) => option === value) ? options : [...options, [value, value]];
  return (
    <select
      ref={field}
      name={name}
      aria-label={label}
      defaultValue={value}
      className="field max-sm:grow max-sm:basis-32 sm:max-w-56"
    >
      {all.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface InputProps extends FieldProps {
  type?: "search" | "date" | "text";
  className?: string;
}

export function SearchField({
  name,
  label,
  value = "",
  type = "search",
  className = "grow basis-60",
}: InputProps): ReactNode {
  const field = useUrlValue<HTMLInputElement>(value);
  return (
    <input
      ref={field}
      type={type}
      name={name}
      aria-label={label}
      placeholder={label}
      defaultValue={value}
      className={`field ${className}`}
    />
  );
}
