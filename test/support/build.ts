import { execFileSync } from "node:child_process";

/** Tests run the built CLI, so it must match the source even when vitest is started directly. */
export default function buildCli() {
  execFileSync("npm", ["run", "--silent", "build", "--", "cli"], { stdio: "inherit" });
}
