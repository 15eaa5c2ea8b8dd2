import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { pathspec } from "simple-git";
import type { RunGit } from "./remote-git";
import type { WantedRefs } from "./remote-refs";

export interface LocalSource {
  objects: string;
  objectFormat: string;
  /** The commits at which a shallow repository is cut off. */
  shallow: string;
}

export async function describeLocalSource(run: RunGit, folder: string): Promise<LocalSource> {
  const output = await run(
    (git) => git.raw("rev-parse", "--show-object-format", "--git-path", "objects", "--git-path", "shallow"),
    { folder },
  );
  const [objectFormat = "", objects = "", shallowPath = ""] = output.split("\n");
  const shallowFile = path.resolve(folder, shallowPath);
  const shallow = existsSync(shallowFile) ? await readFile(shallowFile, "utf8") : "";
  return { objects: path.resolve(folder, objects), objectFormat, shallow };
}

/**
 * Makes a clone that reads the source's objects in place, as `git clone --shared` does. It costs no disk,
 * takes none of the source's configuration, and unlike a fetch does not fail where the source lacks a blob.
 */
export async function borrowLocal(
  run: RunGit,
  source: LocalSource,
  wanted: WantedRefs,
  folder: string,
): Promise<void> {
  const branch = wanted.branch ?? "detached";
  await run(
    (git) =>
      git.cmd`init --bare --template= --object-format=${source.objectFormat} --initial-branch=${branch} ${pathspec(folder)}`,
  );
  await mkdir(path.join(folder, "objects/info"), { recursive: true });
  await writeFile(path.join(folder, "objects/info/alternates"), `${source.objects}\n`);
  if (source.shallow) await writeFile(path.join(folder, "shallow"), source.shallow);
  const refs = [[`refs/heads/${branch}`, wanted.tip], ...wanted.tags];
  // `git update-ref` would write a file for each of hundreds of tags, at every new commit.
  await writeFile(path.join(folder, "packed-refs"), refs.map(([ref, id]) => `${id} ${ref}\n`).join(""));
}
