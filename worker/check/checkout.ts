import { realpath, stat } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "../../lib/errors";
import { GitReadError, readGit } from "../git/run";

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

async function existingFolder(given: string): Promise<string> {
  // Go's tools spell "and all below it" this way.
  const dir = given.replace(/(^|[\\/])\.\.\.$/, "$1") || ".";
  const found = await stat(dir).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(error.code === "EACCES" ? `${dir} may not be read.` : `There is no folder ${dir}.`);
  });
  if (!found.isDirectory()) {
    throw new UsageError(
      `${dir} is a file. Rules judge whole packages, so give its folder: ${path.dirname(dir)}`,
    );
  }
  return realpath(dir);
}

export async function locateCheckout(given: string): Promise<Checkout> {
  const dir = await existingFolder(given);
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

function findCommit({ top }: Checkout, revision: string): Promise<string | undefined> {
  return askGit(top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]);
}

export async function resolveCommit(checkout: Checkout, revision: string, flag: string): Promise<string> {
  if (checkout.kind === "plain") {
    throw new UsageError(
      `${flag} needs a git repository, and ${checkout.dir} is none (${checkout.gitSaid}).`,
    );
  }
  const commit = await findCommit(checkout, revision);
  if (commit) return commit;
  const isShallow = (await askGit(checkout.top, ["rev-parse", "--is-shallow-repository"])) === "true";
  const hint = (await findCommit(checkout, `origin/${revision}`))
    ? ` Did you mean "origin/${revision}"?`
    : isShallow
      ? " The clone is shallow: fetch its history first (git fetch --unshallow, or fetch-depth: 0)."
      : "";
  throw new UsageError(`${flag}: the repository has no commit "${revision}".${hint}`);
}
