import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { UsageError } from "@/lib/errors";
import { plural } from "@/lib/format";
import { openCopyWarnings } from "@/lib/same-code";
import { type Database, withDatabase } from "@/prisma/store/database";
import { listedRepositories } from "@/prisma/store/reports/repositories";
import {
  editRepository,
  type NewRepository,
  type RepositorySettings,
  requestSync,
  trackRepository,
} from "@/prisma/store/repositories/repositories";
import { print, printError } from "@/cli/output";
import { listedLines, parseListedLine } from "./list-file";
import { audienceOf } from "./wording";

export interface AddOptions extends Omit<RepositorySettings, "visibleTo"> {
  visibleTo?: string[] | false;
  file?: string;
}

/** Adding a repository again applies the settings given, so a list can be run any number of times. */
async function addOne(db: Database, input: NewRepository): Promise<void> {
  const { repository, isNew } = await trackRepository(db, input);
  const { name, url, paused } = repository;
  const { team, every, golangci, visibleTo } = input;
  const saved = isNew ? repository : await editRepository(db, name, { team, every, golangci, visibleTo });
  if (!isNew && !paused) await requestSync(db, name);
  // It may have inherited a limit that was not asked for, or just lost one.
  const limit = (saved.visibleTo ?? repository.visibleTo) ? `, visible to ${audienceOf(saved)}` : "";
  print(`${isNew ? "Added" : "Already tracking"} ${name} (${url})${limit}`);
  const warning = saved.visibleTo && openCopyWarnings(await listedRepositories(db)).get(name);
  if (warning) printError(`${name}: ${warning}`);
}

async function readList(file: string): Promise<Uint8Array> {
  try {
    return await (file === "-" ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    throw new UsageError(`Cannot read the list ${file}: ${(error as Error).message}`);
  }
}

/** A bad line is reported, and the rest are added. */
async function addListed(file: string, defaults: RepositorySettings): Promise<void> {
  if (defaults.name !== undefined)
    throw new UsageError("With a list, put --name on each line that needs one.");
  const lines = listedLines(await readList(file));
  if (lines.length === 0) throw new UsageError(`${file} lists no repositories.`);
  if (lines.some(({ text }) => text.includes("\0"))) {
    throw new UsageError(`${file} is neither a git repository nor a text file that lists repositories.`);
  }
  let refused = 0;
  await withDatabase(async (db) => {
    for (const { line, text } of lines) {
      try {
        await addOne(db, { ...defaults, ...parseListedLine(text) });
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        printError(`${file}:${line}: ${error.message}`);
        refused++;
      }
    }
  });
  if (refused > 0)
    throw new UsageError(
      `${refused} of the ${plural(lines.length, "repository", "repositories")} listed in ${file} could not be added.`,
    );
}

export async function add(repo: string | undefined, { file, visibleTo, ...rest }: AddOptions): Promise<void> {
  const settings = { ...rest, visibleTo: visibleTo === false ? null : visibleTo };
  if (file !== undefined && repo === undefined) return addListed(file, settings);
  if (file !== undefined || repo === undefined)
    throw new UsageError("Give either a repository or --file FILE.");
  if ((await stat(repo).catch(() => undefined))?.isFile()) return addListed(repo, settings);
  await withDatabase((db) => addOne(db, { ...settings, url: repo }));
}
