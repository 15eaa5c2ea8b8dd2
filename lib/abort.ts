import { addAbortListener, setMaxListeners } from "node:events";

export interface LinkedController extends AbortController {
  /** Stops listening to the other signals. Call it when the work has ended. */
  unlink(): void;
}

/**
 * A controller that also aborts when any of `signals` does. Use it instead of `AbortSignal.any`, which on
 * Node 20 leaks memory on a long-lived signal, and lets a timeout be garbage-collected before it fires.
 */
export function linkSignals(...signals: (AbortSignal | undefined)[]): LinkedController {
  const controller = new AbortController();
  const listeners = signals.flatMap((signal) => {
    if (!signal) return [];
    setMaxListeners(0, signal);
    if (signal.aborted) controller.abort(signal.reason);
    return addAbortListener(signal, () => controller.abort(signal.reason));
  });
  return Object.assign(controller, { unlink: () => listeners.forEach((each) => each[Symbol.dispose]()) });
}
