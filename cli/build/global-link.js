import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./run.js";

/**
 * `npm install --global git+URL` prepares a temporary clone with a second npm, which inherits --global and
 * so replaces the package's folder with a link to that clone. The clone is then deleted, and the install
 * with it. This puts the folder back.
 *
 * It is safe only while npm writes nothing else there. That is why package.json bundles one small
 * dependency: npm unpacks a package that bundles anything before it starts on the rest.
 */
export function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: isGitInstall, npm_config_global_prefix: prefix } = process.env;
  if (!isGitInstall || !prefix) return;
  const folder = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/idiometer");
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink()) return;
  if (realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}
