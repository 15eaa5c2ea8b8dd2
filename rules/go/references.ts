import type { GoNode } from "./node";

/** Whether a bare name refers to something: it neither declares, nor may be a struct literal's key. */
export function isReference(name: GoNode): boolean {
  if (name.field === "name") return false;
  const holder = name.parent?.type === "literal_element" ? name.parent : name;
  return !(holder.parent?.type === "keyed_element" && holder.parent.children[0] === holder);
}
