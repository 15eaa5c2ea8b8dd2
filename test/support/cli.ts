import { spawn } from "node:child_process";
import path from "node:path";

export const PROJECT_ROOT = path.resolve(import.meta.dirname, "../..");
const CLI = path.join(PROJECT_ROOT, "dist/main.js");

export interface CliOptions {
  /** The folder for IDIOMETER_DATA. */
  data?: string;
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Another copy of the CLI, such as an installed one. */
  bin?: string;
  /** Another Node to run it with. */
  node?: string;
}

/** The developer's own settings must not reach a test, least of all their database. */
export function environment({ data, env }: CliOptions) {
  // Tests speak only to loopback, and reading certificates costs each start a tenth of a second.
  const isSetting = /^(IDIOMETER_|DATABASE_URL$|SMTP_URL$|NODE_ENV$|NODE_EXTRA_CA_CERTS$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !isSetting.test(name));
  // No folder can be made inside a file, so a command that needs data and was given none fails.
  const nowhere = path.join(CLI, "no-data");
  return {
    ...Object.fromEntries(inherited),
    IDIOMETER_DATA: data ?? nowhere,
    XDG_CACHE_HOME: nowhere,
    ...env,
  };
}

/** Starts the built CLI. `output` grows as it prints, and `finished` settles when it has ended. */
export function startCli(args: string[], options: CliOptions = {}) {
  const child = spawn(options.node ?? process.execPath, [options.bin ?? CLI, ...args], {
    cwd: options.cwd,
    env: environment(options),
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const finished = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  return { child, output, finished };
}

/** Runs the built CLI to its end. */
export function runCli(args: string[], options: CliOptions = {}) {
  return startCli(args, options).finished;
}
