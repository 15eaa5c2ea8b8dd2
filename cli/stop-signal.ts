/** How long a stop may take. All work is resumable, so cutting it short loses nothing. */
const GRACE_MS = 20_000;

/** Aborts on SIGTERM or SIGINT. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const begin = (): void => {
    stop.abort(new Error("Stopped."));
    setTimeout(() => process.exit(1), GRACE_MS).unref();
  };
  process.on("SIGTERM", begin).on("SIGINT", begin);
  return stop.signal;
}
