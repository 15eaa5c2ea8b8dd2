import { destination, type Logger, pino, stdTimeFunctions } from "pino";
import { setting } from "./settings";

const STANDARD_ERROR = 2;

/** One JSON object a line, on standard error. */
export function createLog(): Logger {
  const level = setting("IDIOMETER_LOG_LEVEL");
  // A log on a full disk must not take the worker down with it.
  const stream = destination({ fd: STANDARD_ERROR, sync: true }).on("error", () => undefined);
  return pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    stream,
  );
}
