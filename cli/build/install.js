import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT, run, step } from "./run.js";

/** Set while npm installs for us, since it then runs `prepare`, which would start all this again. */
export const isNestedInstall = Boolean(process.env.IDIOMETER_INSTALLING);

/** `npm install --global` from a git URL hands its own flags down to us, so they are overruled here. */
const HERE = ["--global=false", "--location=project", "--prefix", ROOT, "--dry-run=false"];

function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(path.join(ROOT, folder, "package.json"), "utf8")).version;
  } catch {
    return undefined;
  }
}

function matchesLockFile() {
  const { packages } = JSON.parse(readFileSync(path.join(ROOT, "package-lock.json"), "utf8"));
  return Object.entries(packages).every(
    ([folder, { version, optional, devOptional }]) =>
      !folder ||
      [version, ...(optional || devOptional ? [undefined] : [])].includes(installedVersion(folder)),
  );
}

/** False after a change of Node's major version, or an install that ran no scripts. */
function sqliteLoads() {
  const probe = "new (require('better-sqlite3'))(':memory:')";
  return spawnSync(process.execPath, ["--input-type=commonjs", "--eval", probe], { cwd: ROOT }).status === 0;
}

export function installIfNeeded() {
  const npm = (...args) => run("npm", [...args, ...HERE], { IDIOMETER_INSTALLING: "1", JOBS: "max" });
  if (!matchesLockFile()) {
    step("Installing packages (SQLite may take a few minutes to compile)", () =>
      npm("install", "--no-save", "--include=dev", "--no-audit", "--no-fund"),
    );
  }
  if (!sqliteLoads()) step("Compiling SQLite", () => npm("rebuild", "better-sqlite3"));
}
