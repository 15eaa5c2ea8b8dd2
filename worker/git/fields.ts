/** Reads what git prints with `-z`. A path is any bytes, so fields stay as bytes until their use is known. */
import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { exitOf, spawnGit } from "./run";

const NOT_ASCII = /[\x80-\xff]/g;

/** Each character of a field is one byte. */
export async function readFields(gitDir: string, args: readonly string[], input = ""): Promise<string[]> {
  const child = spawnGit(gitDir, args);
  child.stdin.end(input);
  const [output] = await Promise.all([buffer(child.stdout), exitOf(child)]);
  return output.toString("latin1").split("\0");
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
