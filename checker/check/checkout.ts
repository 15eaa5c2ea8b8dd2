import { readFile } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "@/lib/errors";
import { GitReadError, readGit } from "@/checker/git/run";

/** Where the folder to check lies. */
export interface Checkout {
  /** The folder itself, absolute. */
  dir: string;
  /** The top of its work tree or bare repository; the folder itself outside git. */
  top: string;
  /** The way from `top` to the folder: "" or like "cmd/api/". */
  prefix: string;
  kind: "work-tree" | "bare" | "plain";
  /** What git said of a plain folder. */
  gitSaid?: string;
}

/** `dir` is the real path of a folder. */
export async function locateCheckout(dir: string): Promise<Checkout> {
  try {
    const answer = await readGit(dir, ["rev-parse", "--is-inside-work-tree", "--show-prefix"]);
    if (!answer.startsWith("true\n")) return { dir, top: dir, prefix: "", kind: "bare" };
    const prefix = answer.slice("true\n".length, -1);
    return { dir, top: path.resolve(dir, prefix.replace(/[^/]+/g, "..")), prefix, kind: "work-tree" };
  } catch (error) {
    return { dir, top: dir, prefix: "", kind: "plain", gitSaid: (error as Error).message };
  }
}

/** Undefined where git's answer is no. */
export function askGit(dir: string, args: readonly string[]): Promise<string | undefined> {
  return readGit(dir, args).then(
    (answer) => answer.trim(),
    (error: unknown) => {
      if (error instanceof GitReadError) return undefined;
      throw error;
    },
  );
}

export async function findCommit(top: string, revision: string): Promise<string | undefined> {
  // It would be read as an option, and rev-parse has `--end-of-options` only from git 2.30.
  if (revision.startsWith("-")) return undefined;
  return askGit(top, ["rev-parse", "--verify", "--quiet", `${revision}^{commit}`]);
}

/** Where a dashboard may track this repository: at one of its remotes, or in this very folder. */
export async function addressesOf({ top }: Checkout): Promise<string[]> {
  const remotes = await askGit(top, ["config", "--get-regexp", "^remote\\..*\\.url$"]);
  return [top, ...(remotes?.split("\n").map((line) => line.slice(line.indexOf(" ") + 1)) ?? [])];
}

export function requireGit({ kind, dir, gitSaid }: Checkout, flag: string): void {
  if (kind === "plain")
    throw new UsageError(`${flag} needs a git repository, and ${dir} is none (${gitSaid}).`);
}

export async function resolveCommit(checkout: Checkout, revision: string, flag: string): Promise<string> {
  requireGit(checkout, flag);
  const commit = await findCommit(checkout.top, revision);
  if (commit) return commit;
  const isShallow = (await askGit(checkout.top, ["rev-parse", "--is-shallow-repository"])) === "true";
  const hint = (await findCommit(checkout.top, `origin/${revision}`))
    ? ` Did you mean "origin/${revision}"?`
    : isShallow
      ? " The clone is shallow: fetch its history first (git fetch --unshallow, or fetch-depth: 0)."
      : "";
  throw new UsageError(`${flag}: the repository has no commit "${revision}".${hint}`);
}

/** The commits that are being merged in; none unless a merge waits for its commit. */
export async function mergeHeads(top: string): Promise<string[]> {
  const file = await readGit(top, ["rev-parse", "--git-path", "MERGE_HEAD"]);
  const text = await readFile(path.resolve(top, file.trimEnd()), "utf8").catch(() => "");
  return text.match(/^[\da-f]{40,}$/gm) ?? [];
}

/**
 * Where a change, whose parents are `tips`, parted from `since`: what that has done meanwhile is not
 * the change's doing. Lines that were merged into each other part at several commits.
 */
export async function forkPoints(top: string, since: string, tips: readonly string[]): Promise<string[]> {
  return (await askGit(top, ["merge-base", "--all", since, ...tips]))?.split("\n") ?? [];
}
