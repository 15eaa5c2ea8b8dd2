import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import path from "node:path";
import { type ImportedCommit, importCommand } from "./fast-import";
import { temporaryFolder } from "./temporary";

const FIRST_DATE = Date.UTC(2024, 0, 1, 12);
const DAY = 86_400_000;

// Starting a process from one as large as a test's takes longer than git does, so it is done once.
const COMMIT =
  "git add --all --force && git -c maintenance.auto=false commit --quiet --allow-empty --file=- && git rev-parse HEAD";

/** Path to content; null deletes the path. */
export type Edits = Record<string, string | Uint8Array | null>;

export interface CommitOptions {
  message?: string;
  /** By default, a day after the commit before. */
  date?: Date | string;
  author?: string;
}

const IMPORT =
  "git fast-import --quiet && git reset --quiet --hard && git rev-list --first-parent --reverse HEAD";

/** One commit of the mainline. */
export interface Step {
  /** Several are each committed on a side branch, which is then merged. */
  edits: ImportedCommit["edits"][];
  date?: Date;
}

/** A real repository with a work tree, on the branch `main`. The same calls give the same hashes. */
export function createGitRepo(name = "sample") {
  const dir = path.join(temporaryFolder(), name);
  mkdirSync(dir);
  let count = 0;
  let time = FIRST_DATE - DAY;

  function run([program, ...args]: string[], author = "Test Author", input?: string) {
    const identity = { NAME: author, EMAIL: "author@example.com", DATE: `@${Math.floor(time / 1000)} +0000` };
    const env: NodeJS.ProcessEnv = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
    for (const [key, value] of Object.entries(identity))
      env[`GIT_AUTHOR_${key}`] = env[`GIT_COMMITTER_${key}`] = value;
    return execFileSync(program, args, { cwd: dir, env, input, encoding: "utf8", stdio: "pipe" }).trim();
  }
  const git = (...args: string[]) => run(["git", ...args]);

  /** Changes the work tree, and commits nothing. */
  function write(edits: Edits) {
    for (const [file, content] of Object.entries(edits)) {
      const target = path.join(dir, file);
      if (content === null) rmSync(target, { recursive: true });
      else {
        mkdirSync(path.dirname(target), { recursive: true });
        writeFileSync(target, content);
      }
    }
  }

  /** Commits these edits with whatever else changed in the work tree, and gives the hash. */
  function commit(edits: Edits = {}, { message, date, author }: CommitOptions = {}) {
    write(edits);
    time = date === undefined ? time + DAY : new Date(date).getTime();
    return run(["sh", "-c", COMMIT], author, message ?? `Commit ${++count}`);
  }

  /** Adds many commits to `main` far faster than `commit` would, and gives the whole mainline. */
  function commitAll(steps: Step[]) {
    const stream = count > 0 ? ["reset refs/heads/main\nfrom refs/heads/main^0\n"] : [];
    for (const { edits, date } of steps) {
      const add = (branch: string, edits: ImportedCommit["edits"], merge?: string) => {
        time = date?.getTime() ?? time + DAY;
        stream.push(
          importCommand({ branch, edits, merge, message: `Commit ${++count}`, seconds: time / 1000 }),
        );
      };
      if (edits.length === 1) add("main", edits[0]);
      else {
        stream.push("reset refs/heads/side\nfrom refs/heads/main\n");
        for (const each of edits) add("side", each);
        add("main", Object.assign({}, ...edits), "refs/heads/side");
      }
    }
    return run(["sh", "-c", IMPORT], undefined, stream.join("")).split("\n");
  }

  git("init", "--quiet", "--initial-branch=main");
  return { dir, gitDir: path.join(dir, ".git"), git, write, commit, commitAll };
}

export type GitRepo = ReturnType<typeof createGitRepo>;
