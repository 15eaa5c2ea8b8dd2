/** Reads what git prints with `-z`. A path is any bytes, so fields stay as bytes until their use is known. */
import { isUtf8 } from "node:buffer";
import { exitOf, spawnGit } from "./run";

const NOT_ASCII = /[\x80-\xff]/g;

/** The fields, some at a time. Each character of one is a byte. git waits while they are not taken. */
export async function* readFields(
  gitDir: string,
  args: readonly string[],
  input = "",
): AsyncGenerator<string[]> {
  const child = spawnGit(gitDir, args, { GIT_FLUSH: "0" });
  const exit = exitOf(child);
  // The reader may stop first.
  exit.catch(() => undefined);
  child.stdin.end(input);
  try {
    let unfinished = "";
    for await (const part of child.stdout as AsyncIterable<Buffer>) {
      const fields = part.toString("latin1").split("\0");
      fields[0] = unfinished + fields[0];
      unfinished = fields.pop()!;
      yield fields;
    }
    await exit;
  } finally {
    child.kill();
  }
}

export function textIn(field: string): string {
  return Buffer.from(field, "latin1").toString();
}

/** A name that is not UTF-8 is written with escapes, as in caf\xe9.go, so that no two read the same. */
export function pathIn(field: string): string {
  if (field.search(NOT_ASCII) < 0) return field;
  const bytes = Buffer.from(field, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  if (field.includes("/")) return field.split("/").map(pathIn).join("/");
  return field.replace(NOT_ASCII, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}
