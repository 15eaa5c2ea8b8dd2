/** Reads a file that lists repositories: one a line, each as it would be given to `add`. */
import { UsageError } from "@/lib/errors";
import { didYouMean } from "@/lib/suggest";
import { decodeUserFile } from "@/lib/text";
import type { NewRepository } from "@/prisma/store/repositories/repositories";

const SWITCHES = ["golangci", "no-golangci", "no-visible-to"];
const OPTIONS = ["name", "branch", "team", "every", "visible-to", ...SWITCHES];
const QUOTED = /^(?:"(.*)"|'(.*)'|[“”](.*)[“”])$/;
const IS_REMOTE = /^(?!file:)[a-z]+:\/\/|^[\w.-]+@|^[a-z\d-]+(?:\.[a-z\d-]+)+[:/]/i;

const unquote = (text: string): string => QUOTED.exec(text.trim())?.slice(1).join("") ?? text.trim();

/** The lines that name a repository, with their numbers. */
export function listedLines(bytes: Uint8Array): { line: number; text: string }[] {
  return decodeUserFile(bytes)
    .split(/\r\n|\r|\n/)
    .map((raw, index) => ({
      line: index + 1,
      text: raw
        .replace(/\p{Format}/gu, "")
        .replace(/(?:^\s*#|\s#(?:\s|$)).*/, "")
        .trim(),
    }))
    .filter(({ text }) => text !== "");
}

/** A value runs to the next option, so spaces in a path or a team need no quotes. */
export function parseListedLine(text: string): NewRepository {
  const [first = "", ...options] = text.split(/\s+--(?=\S)/);
  const url = unquote(first);
  // Another column would otherwise pass for a part of the URL, and fail only when it is fetched.
  if (IS_REMOTE.test(url) && /[\s,;"]/.test(url)) {
    throw new UsageError("Write one URL a line, followed only by options such as --team NAME.");
  }
  const settings = options.map((option) => {
    const [, key = "", value = ""] = /^([^\s=]*)[\s=]*(.*)$/.exec(option) ?? [];
    if (!OPTIONS.includes(key)) {
      throw new UsageError(
        `There is no option --${key}.${didYouMean(
          `--${key}`,
          OPTIONS.map((name) => `--${name}`),
        )}`,
      );
    }
    if (SWITCHES.includes(key)) {
      if (value !== "") throw new UsageError(`--${key} takes no value.`);
      return [key.replace(/^no-/, ""), !key.startsWith("no-")] as const;
    }
    if (value === "") throw new UsageError(`--${key} needs a value.`);
    return [key, unquote(value)] as const;
  });
  const { "visible-to": limit, ...others } = Object.fromEntries(settings);
  const audience = settings.flatMap(([key, value]) => (key === "visible-to" && value ? String(value) : []));
  return { ...others, ...(limit !== undefined && { visibleTo: limit ? audience : null }), url };
}
