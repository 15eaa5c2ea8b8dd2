// Turns a form into the body of a request.

/** Fields that the API takes as a list, with what a blank one means. */
const BLANK_LISTS: Record<string, [] | null> = { include: [], exclude: [], visibleTo: null };

/** A value as its text field shows it. */
export const asText = (value: unknown): string => [value ?? ""].flat().join(", ");

function fieldsOf(form: HTMLFormElement): HTMLInputElement[] {
  return [...form.querySelectorAll<HTMLInputElement>("input[name], select[name]")];
}

function valueOf({ name, type, checked, value }: HTMLInputElement): unknown {
  if (type === "checkbox") return checked;
  if (!(name in BLANK_LISTS)) return value;
  return value.trim() ? [value] : BLANK_LISTS[name];
}

/** For a form that adds something. Blank fields are left out, so that the server's defaults apply. */
export function filledValues(form: HTMLFormElement): Record<string, unknown> {
  const filled = fieldsOf(form).filter(({ type, checked, value, required }) =>
    type === "checkbox" ? checked : required || value.trim(),
  );
  return Object.fromEntries(filled.map((field) => [field.name, valueOf(field)]));
}

/** For a form that edits: only what the user changed, with what it was, so that a save undoes nobody else's. */
export function changedValues(form: HTMLFormElement, shown: object): { expected: object } {
  const before = (name: string): unknown => (shown as Record<string, unknown>)[name];
  const changed = fieldsOf(form).filter(({ name, type, checked, value }) =>
    type === "checkbox" ? checked !== before(name) : value !== asText(before(name)),
  );
  return {
    ...Object.fromEntries(changed.map((field) => [field.name, valueOf(field)])),
    expected: Object.fromEntries(changed.map(({ name }) => [name, before(name)])),
  };
}
