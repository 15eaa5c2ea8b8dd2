/** The lists of depguard, as an option of import-boundary. */
import * as z from "zod";
import { isStandard } from "@/rules/go/standard-library";
import { listIn, settingsIn, stringsIn } from "@/rules/peers";
import { globMistake } from "@/rules/policy/globs";
import { textWithout } from "@/rules/policy/settings-schema";
import type { CheckSettings } from "@/rules/rule";

export const importList = z.strictObject({
  name: z.string(),
  files: z
    .array(textWithout(globMistake))
    .default(["**"])
    .describe("Globs of the whole paths of the files that it holds for."),
  except: z.array(textWithout(globMistake)).default([]).describe("Globs of the files that it leaves out."),
  allow: z
    .array(z.string())
    .default([])
    .describe(
      "Starts of import paths; a last `$` asks for the whole path, and `$gostd` is the standard library.",
    ),
  deny: z.record(z.string(), z.string()).default({}).describe("The same, each with its reason."),
  mode: z
    .enum(["original", "strict", "lax"])
    .default("original")
    .describe(
      "original: a denial wins. strict and lax: the longer entry wins, and what neither names is denied or allowed.",
    ),
});

export type ImportList = z.infer<typeof importList>;

/** depguard matches absolute paths, and its `**` crosses folders wherever it stands. */
function globsOf(written: string): string[] {
  if (written === "$all") return ["**"];
  if (written === "$test") return ["**/*_test.go"];
  const glob = written.replace(/^\$\{(?:base|config)-path\}\//, "");
  // Anything else starts above the repository, where no pattern but `**` can be known to match.
  if (glob === written && !/^\/?\*\*/.test(glob)) return [];
  return [
    glob
      .replace(/^\//, "")
      .replace(/(?<=[^/*])\*\*/g, "*/**")
      .replace(/\*\*(?=[^/*])/g, "**/*"),
  ];
}

export function followDepguard(settings: CheckSettings): { lists: ImportList[] } {
  const rules = Object.entries(settingsIn(settings.rules));
  if (rules.length === 0) return { lists: [importList.parse({ name: "Main", allow: ["$gostd"] })] };
  const lists = rules.map(([name, value]): ImportList => {
    const rule = settingsIn(value);
    const [files, mode] = [stringsIn(rule.files), stringsIn(rule["list-mode"])[0]?.toLowerCase()];
    const wanted = files.filter((glob) => !glob.startsWith("!"));
    const denials = listIn(rule.deny)
      .map(settingsIn)
      .flatMap(({ pkg, desc }) =>
        stringsIn(pkg).map((path) => [path, stringsIn(desc).join().trim()] as const),
      );
    return {
      name: name.toLowerCase(),
      files: wanted.length > 0 ? wanted.flatMap(globsOf) : ["**"],
      except: files.filter((glob) => glob.startsWith("!")).flatMap((glob) => globsOf(glob.slice(1))),
      allow: stringsIn(rule.allow),
      deny: Object.fromEntries(denials),
      mode: mode === "strict" || mode === "lax" ? mode : "original",
    };
  });
  return { lists };
}

/** How much of a path an entry names; 0 if it does not match. */
function reachOf(entry: string, path: string): number {
  if (entry === "$gostd") return isStandard(path) ? path.split("/", 1)[0]!.length : 0;
  return (entry.endsWith("$") ? `${path}$` === entry : path.startsWith(entry)) ? entry.length : 0;
}

function longestIn(entries: readonly string[], path: string): [entry: string, reach: number] {
  return entries
    .map((entry): [string, number] => [entry, reachOf(entry, path)])
    .reduce((a, b) => (b[1] > a[1] ? b : a), ["", 0]);
}

/** Why a list refuses an import, "" if it gives no reason; undefined if it allows it. */
export function refusalBy({ allow, deny, mode }: ImportList, path: string): string | undefined {
  const [, allowed] = longestIn(allow, path);
  const [denial, denied] = longestIn(Object.keys(deny), path);
  const isAllowed = {
    original: (allow.length === 0 || allowed > 0) && denied === 0,
    strict: allowed > denied,
    lax: denied === 0 || allowed > denied,
  }[mode];
  return isAllowed ? undefined : (deny[denial] ?? "");
}
