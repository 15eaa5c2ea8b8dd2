import { type ReactNode, useEffect, useRef } from "react";

interface Props {
  title: string;
  /** The text of the button that submits it. */
  action: string;
  isBusy: boolean;
  onSubmit(form: HTMLFormElement, close: () => void): void;
  onClose(): void;
  /** The cells of a grid of two columns. */
  children: ReactNode;
}

/** A modal form. The browser traps the focus, closes it on Escape and gives the focus back. */
export function FormDialog({ title, action, isBusy, onSubmit, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      className="card m-auto w-xl max-w-[calc(100vw-2rem)] p-5 text-ink shadow-xl backdrop:bg-black/50"
    >
      <h2 className="mb-4 text-lg font-semibold tracking-tight wrap-anywhere">{title}</h2>
      <form
        className="grid grid-cols-2 gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit(event.currentTarget, close);
        }}
      >
        {children}
        <div className="col-span-full mt-2 flex justify-end gap-2">
          <button type="button" className="button" onClick={close}>
            Cancel
          </button>
          <button className="button-primary" aria-busy={isBusy}>
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
