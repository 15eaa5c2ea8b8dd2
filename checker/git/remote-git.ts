import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Readable } from "node:stream";
import { simpleGit, type SimpleGit } from "simple-git";
import { storedLocation } from "@/lib/git-url";
import { credentialsFor } from "./remote-credentials";
import { explainGitFailure } from "./remote-errors";

/** Runs git in a folder, set up to reach one remote. */
export type RunGit = (
  task: (git: SimpleGit) => Promise<string>,
  options?: { folder?: string; input?: string },
) => Promise<string>;

/** Variables that would point git at another repository, make it log headers, or hold other secrets. */
const WITHHELD =
  /^(GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|NAMESPACE|.*OBJECT_DIRECTOR.*|TRACE.*|CURL_VERBOSE)|IDIOMETER_.*|DATABASE_URL|SMTP_URL)$/;

/** The operator's GIT_ASKPASS or core.askPass is still asked, before SSH_ASKPASS. */
const NEVER_PROMPT = {
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
  // This also holds for a user's own ssh command: each of its questions gets a refusal.
  SSH_ASKPASS: "false",
  SSH_ASKPASS_REQUIRE: "force",
};

const CONFIG: [key: string, value: string][] = [
  ["core.hooksPath", "/dev/null"],
  // The clones are bare, and git may be set to enter a bare repository only when told its path.
  ["safe.bareRepository", "all"],
  ["fetch.recurseSubmodules", "false"],
  // Packs, not loose objects, keep the list of a clone's files short.
  ["fetch.unpackLimit", "1"],
  ["gc.autoDetach", "false"],
  ["maintenance.autoDetach", "false"],
  // Stopping git leaves its HTTP helper behind, which must then give up by itself.
  ["http.lowSpeedLimit", "1"],
  ["http.lowSpeedTime", "120"],
];

/** The operator's environment is trusted: it holds their proxy, CA file, SSH agent and git configuration. */
function environment(additions: Record<string, string>): Record<string, string | undefined> {
  const inherited = Object.entries(process.env).filter(([name]) => !WITHHELD.test(name));
  return {
    ...Object.fromEntries(inherited),
    ...NEVER_PROMPT,
    ...additions,
    GIT_ALLOW_PROTOCOL: "https:http:ssh:git:file",
    // A clone of a local repository has its refs written as a `packed-refs` file.
    GIT_DEFAULT_REF_FORMAT: "files",
    // Failures are told apart by their English text.
    LC_ALL: "C",
  };
}

/** Stopping git leaves ssh behind too, so it gets time limits, unless the operator has a command of their own. */
function sshDefaults(url: string): Record<string, string> {
  const isSsh = storedLocation(url)?.protocol === "ssh";
  if (!isSsh || process.env.GIT_SSH_COMMAND || process.env.GIT_SSH) return {};
  if (spawnSync("git", ["config", "core.sshCommand"], { cwd: tmpdir() }).status === 0) return {};
  return { GIT_SSH_COMMAND: "ssh -o BatchMode=yes -o ConnectTimeout=60 -o ServerAliveInterval=30" };
}

export async function gitFor(url: string, signal: AbortSignal): Promise<RunGit> {
  const credentials = await credentialsFor(url);
  const config = [...CONFIG, ...credentials.config];
  const env = environment({ ...credentials.env, ...sshDefaults(url) });
  const operatorKeys = Object.keys(env).filter((name) => name.startsWith("GIT_CONFIG_KEY_"));

  return async (task, { folder = tmpdir(), input } = {}) => {
    const pipes: Readable[] = [];
    // A helper that outlives git would hold these open, and this process with them.
    const closePipes = (): void => pipes.forEach((pipe) => pipe.destroy());
    signal.addEventListener("abort", closePipes);
    try {
      const git = simpleGit({
        baseDir: folder,
        strict: true,
        config: config.map(([key, value]) => `${key}=${value}`),
        allowConfig: [...config.map(([key]) => key), ...operatorKeys.map((name) => env[name] ?? "")],
        allowEnvironment: [...Object.keys(env), "GIT_CEILING_DIRECTORIES"],
        unsafe: { allowUnsafeConfigEnvCount: true, allowUnsafeTemplateDir: true },
        abort: signal,
        // By default output is given up on 50 ms after git exits, which a busy machine can exceed.
        completion: { onClose: true, onExit: false },
        input: () => input,
        errors: (error, { exitCode }) => error ?? (exitCode === 0 ? undefined : new Error("git was stopped")),
      });
      // Git must never fall back on a repository that happens to lie above the folder.
      git.env({ ...env, GIT_CEILING_DIRECTORIES: path.dirname(folder) });
      git.outputHandler((_command, ...streams) => pipes.push(streams[0] as Readable, streams[1] as Readable));
      return await task(git);
    } catch (error) {
      signal.throwIfAborted();
      throw explainGitFailure(url, (error as Error).message, credentials.secret);
    } finally {
      signal.removeEventListener("abort", closePipes);
    }
  };
}
