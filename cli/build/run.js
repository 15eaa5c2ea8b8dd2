// The scripts in this folder that end in .js run before anything is installed, so they use only Node.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a program in the project. What it prints is progress, so it goes to standard error. */
export function run(program, args, env = {}) {
  execFileSync(program, args, { cwd: ROOT, stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
}

/** Runs a step of the set-up. Its tool has already said what failed, so no stack is added to that. */
export function step(title, work) {
  console.error(`${title}…`);
  try {
    work();
  } catch (error) {
    console.error(`${title} failed: ${error.message.split("\n")[0]}`);
    process.exit(1);
  }
}
