import path from "node:path";
import { remoteUrl } from "simple-git";
import { RemoteError } from "./remote-errors";
import type { RunGit } from "./remote-git";

/** What a clone should hold. */
export interface WantedRefs {
  /** Null for a local repository whose HEAD is detached. */
  branch: string | null;
  tip: string;
  tags: [ref: string, id: string][];
}

const HEADS = "refs/heads/";
const BRANCHES_SHOWN = 8;

function noSuchBranch(problem: string, branches: string[]): RemoteError {
  const more = branches.length > BRANCHES_SHOWN ? ", …" : "";
  return new RemoteError(`${problem}. Its branches: ${branches.slice(0, BRANCHES_SHOWN).join(", ")}${more}.`);
}

/** Asks the remote where the branch stands, or its default branch as of now. Null if it has no commits. */
export async function listWantedRefs(
  run: RunGit,
  url: string,
  asked: string | null,
): Promise<WantedRefs | null> {
  const listing = await run((git) =>
    asked
      ? git.cmd`ls-remote --heads --tags ${remoteUrl(url)}`
      : git.cmd`ls-remote --symref ${remoteUrl(url)} HEAD refs/heads/* refs/tags/*`,
  );
  const refs = new Map([...listing.matchAll(/^([\da-f]+)\t([^^\n]+)$/gm)].map(([, id, ref]) => [ref!, id!]));
  const tags = [...refs].filter(([ref]) => ref.startsWith("refs/tags/"));
  const branches = [...refs.keys()]
    .filter((ref) => ref.startsWith(HEADS))
    .map((ref) => ref.slice(HEADS.length));
  const defaultBranch = /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(listing)?.[1];

  const head = refs.get("HEAD");
  if (head && !defaultBranch && path.isAbsolute(url)) return { branch: null, tip: head, tags };
  if (branches.length === 0) return null;

  // A server's HEAD may name a branch that was never pushed.
  const candidates = asked
    ? [asked]
    : [defaultBranch, "main", "master", branches.length === 1 && branches[0]];
  const branch = candidates.find((name) => name && refs.has(HEADS + name));
  if (branch) return { branch, tip: refs.get(HEADS + branch)!, tags };
  throw noSuchBranch(asked ? `${url} has no branch "${asked}"` : `${url} has no default branch`, branches);
}
