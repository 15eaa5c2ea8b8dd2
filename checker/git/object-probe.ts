import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { createInterface } from "node:readline";
import { exitOf, spawnGit } from "./run";

/** Asks one git process whether objects exist. It does not open them, so damaged ones exist too. */
export class ObjectProbe {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly answers: AsyncIterator<string>;
  private readonly exit: Promise<void>;

  constructor(gitDir: string) {
    this.child = spawnGit(gitDir, ["cat-file", "--batch-check=%(objectname)"]);
    this.answers = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    this.exit = exitOf(this.child);
    this.exit.catch(() => undefined);
  }

  async has(name: string): Promise<boolean> {
    this.child.stdin.write(`${name}\n`);
    const answer = await this.answers.next();
    if (answer.done) await this.exit;
    return !answer.done && !answer.value.endsWith(" missing");
  }

  close(): void {
    this.child.kill();
  }
}
