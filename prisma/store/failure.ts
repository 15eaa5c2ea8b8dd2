import { sentence } from "@/lib/text";

interface DriverCause {
  originalCode?: string;
  originalMessage?: string;
}

interface DatabaseError extends Error {
  code?: unknown;
  cause?: DriverCause;
  meta?: { driverAdapterError?: { cause?: DriverCause } };
}

export function isDatabaseError(error: unknown): boolean {
  return error instanceof Error && /^(PrismaClient|DriverAdapterError|SqliteError)/.test(error.name);
}

/** An error's message for a user. Of Prisma's long messages, it keeps only the cause. */
export function describeFailure(error: unknown): string {
  if (!isDatabaseError(error)) return error instanceof Error ? error.message : String(error);
  const { message, code, cause, meta } = error as DatabaseError;
  const driver = meta?.driverAdapterError?.cause ?? cause;
  const reason = driver?.originalMessage ?? message.trim().split("\n").at(-1) ?? "";
  const advice = /^SQLITE_IOERR/.test(String(driver?.originalCode ?? code)) ? " Is the disk full?" : "";
  return `The database failed: ${sentence(reason)}${advice}`;
}
