import { destination, levels, type Logger, pino, stdTimeFunctions } from "pino";
import { UsageError } from "./errors";

const STANDARD_ERROR = 2;

/** One JSON object a line, on standard error. */
export function createLog(): Logger {
  const level = process.env.IDIOMETER_LOG_LEVEL?.trim().toLowerCase() || "info";
  const known = [...Object.keys(levels.values), "silent"];
  if (!known.includes(level)) {
    throw new UsageError(`IDIOMETER_LOG_LEVEL is "${level}". Use one of ${known.join(", ")}.`);
  }
  // A log on a full disk must not take the worker down with it.
  const stream = destination({ fd: STANDARD_ERROR, sync: true }).on("error", () => undefined);
  return pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    stream,
  );
}
