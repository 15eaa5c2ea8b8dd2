// Commands print through these functions, so text from a repository, a policy or a server cannot
// send commands to the terminal.
import { once } from "node:events";
import { escapeControls } from "@/lib/text";

/** Prints text that has its own line ends on standard output. */
export function write(text: string): void {
  process.stdout.write(escapeControls(text));
}

/** Waits for a slow reader, so that a long answer is never held in memory whole. */
export async function writeAll(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const text of pieces)
    if (!process.stdout.write(escapeControls(text))) await once(process.stdout, "drain");
}

/** For output that must keep its control characters: a patch, or coloured text whose parts are escaped. */
export function writeRaw(text: string): void {
  process.stdout.write(text);
}

export function print(line: string): void {
  write(`${line}\n`);
}

export function printError(line: string): void {
  process.stderr.write(escapeControls(`${line}\n`));
}

export function warn(message: string): void {
  printError(`idiometer: ${message}`);
}

/** A reader such as `head` may close the pipe before the output ends. */
export function exitOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit();
  });
}
