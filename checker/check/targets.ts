import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import path from "node:path";
import { UsageError } from "@/lib/errors";
import { POLICY_FILE } from "@/rules/policy/policy";
import { type Checkout, locateCheckout } from "./checkout";

/** What the user asked to check. Paths are from the checkout's top. */
export interface Targets {
  checkout: Checkout;
  /** "" or like "cmd/api/". */
  folders: string[];
  files: string[];
  /** The folder, if just one was named and no file. */
  onlyFolder: string | undefined;
  /** Outside git, the folders that may affect the result. */
  enters(folder: string): boolean;
  /** A path as the user would type it: from the only folder, or else from the current one. */
  shown(path: string): string;
}

async function existing(given: string): Promise<{ real: string; isFolder: boolean }> {
  // Go's tools spell "and all below it" this way.
  const name = given.replace(/(^|[\\/])\.\.\.$/, "$1") || ".";
  const found = await stat(name).catch(({ code }: NodeJS.ErrnoException) => {
    const kind = name.endsWith(".go") ? "file" : "folder";
    throw new UsageError(code === "EACCES" ? `${name} may not be read.` : `There is no ${kind} ${name}.`);
  });
  return { real: await realpath(name), isFolder: found.isDirectory() };
}

function upwardsFrom(dir: string): string[] {
  const parent = path.dirname(dir);
  return parent === dir ? [dir] : [dir, ...upwardsFrom(parent)];
}

const relative = (from: string, to: string): string => path.relative(from, to).replaceAll(path.sep, "/");

/** With no git to say where a project starts, its policy does, or else its module. */
function projectAbove(dir: string): string | undefined {
  const holding = (name: string): string | undefined =>
    upwardsFrom(dir).find((folder) => existsSync(path.join(folder, name)));
  return holding(POLICY_FILE) ?? holding("go.mod");
}

export async function locateTargets(given: readonly string[]): Promise<Targets> {
  const found = await Promise.all((given.length > 0 ? given : ["."]).map(existing));
  const common = found
    .map(({ real, isFolder }) => upwardsFrom(isFolder ? real : path.dirname(real)))
    .reduce((shared, above) => shared.filter((dir) => above.includes(dir)))[0];
  if (common === undefined) throw new UsageError("The paths lie on different drives: check them apart.");
  const isOneFolder = found.every(({ real, isFolder }) => isFolder && real === common);
  const located = await locateCheckout(common);
  const project = located.kind === "plain" && !isOneFolder ? projectAbove(common) : undefined;
  const checkout = { ...located, top: project ?? located.top };

  const named = (areFolders: boolean): string[] =>
    found.filter(({ isFolder }) => isFolder === areFolders).map(({ real }) => relative(checkout.top, real));
  // Git's own spelling of the way to a folder holds on a disk that ignores case.
  const folders = isOneFolder ? [checkout.prefix] : named(true).map((folder) => folder && `${folder}/`);
  const files = named(false);
  return {
    checkout,
    folders,
    files,
    onlyFolder: isOneFolder ? checkout.prefix : undefined,
    enters: (folder) =>
      project !== undefined ||
      folders.some((each) => folder.startsWith(each)) ||
      [...folders, ...files].some((each) => each.startsWith(folder)),
    shown: (file) =>
      (isOneFolder
        ? file.slice(checkout.prefix.length)
        : relative(process.cwd(), path.join(checkout.top, file))) || ".",
  };
}
