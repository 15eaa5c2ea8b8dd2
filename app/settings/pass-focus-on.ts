/** A ref for a part of a row. If the row goes while it has the keyboard's focus, its card takes that. */
export function passFocusOn(element: HTMLElement | null): () => void {
  return () => {
    const card = element?.closest("section");
    if (!card || !element?.contains(document.activeElement)) return;
    card.tabIndex = -1;
    card.focus({ preventScroll: true });
  };
}
