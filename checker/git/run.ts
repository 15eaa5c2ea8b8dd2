import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Environment } from "@/lib/settings";

/** Starts a git command that only reads objects. `gitDir` is a bare repository or any folder of a work tree. */
export function spawnGit(
  gitDir: string,
  args: readonly string[],
  env: Environment = {},
): ChildProcessWithoutNullStreams {
  // These would point git at another repository, as they do inside a hook.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_INDEX_FILE: _index, ...inherited } = process.env;
  const readOnly = { GIT_NO_LAZY_FETCH: "1", GIT_NO_REPLACE_OBJECTS: "1", GIT_TERMINAL_PROMPT: "0" };
  const settings = [
    "safe.bareRepository=all",
    "log.showSignature=false",
    "core.deltaBaseCacheLimit=64m",
    "core.packedGitLimit=128m",
    "core.packedGitWindowSize=16m",
  ];
  const child = spawn("git", ["-C", gitDir, ...settings.flatMap((setting) => ["-c", setting]), ...args], {
    env: { ...inherited, ...readOnly, ...env } as NodeJS.ProcessEnv,
  });
  // If git has died, its exit says why.
  child.stdin.on("error", () => undefined);
  return child;
}

/** A failure to read a repository's objects. */
export class GitReadError extends Error {}

/** Resolves when git ends well, and otherwise rejects with what it said. */
export function exitOf(child: ChildProcessWithoutNullStreams): Promise<void> {
  let complaint = "";
  child.stderr.on("data", (data: Buffer) => (complaint = (complaint + data.toString()).slice(-2000)));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, signal) => {
      if (code === 0) resolve();
      else reject(new GitReadError(complaint.trim() || `git ended with ${signal ?? code}`));
    });
  });
}

export async function readGit(
  gitDir: string,
  args: readonly string[],
  input = "",
  env: Environment = {},
): Promise<string> {
  const child = spawnGit(gitDir, args, env);
  const parts: Buffer[] = [];
  child.stdout.on("data", (part: Buffer) => parts.push(part));
  child.stdin.end(input);
  await exitOf(child);
  return Buffer.concat(parts).toString();
}
