/**
 * The guard against lost edits. A form sends `expected`, the values that it showed, and the store puts those
 * in the `where` of one `update` or `delete`. A form that adds something uses `create`. So the database
 * itself refuses a write that was made from a stale page, even when two arrive at once.
 */
import { Refusal } from "@/lib/errors";

/** Prisma's codes for "no row matched" and "the row exists already". */
const STALE = ["P2025", "P2002"];

/** `subject` starts the sentence, as in `The repository "api"`. */
export function conflict(subject: string, by = "someone else"): Refusal {
  return new Refusal(409, `${subject} was changed by ${by} in the meantime, so nothing was saved.`);
}

export function unlessChanged<Row>(subject: string, write: Promise<Row>): Promise<Row> {
  return write.catch((error: { code?: string }) => {
    throw STALE.includes(error.code ?? "") ? conflict(subject) : error;
  });
}

/** A list as its JSON column holds it. It is not validated, so a bad stored value can still be replaced. */
export function storedList<Missing extends null | undefined = never>(
  list: readonly string[] | Missing,
): string | NoInfer<Missing> {
  return list ? JSON.stringify(list) : list;
}
