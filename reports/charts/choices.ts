// What the picker offers to add to a chart.

import { packageLabel } from "@/lib/format";
import { compareText, hasWords } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import type { StoredRule } from "@/prisma/store/history/formats";
import { type Query, ROOT } from "@/reports/model/query";
import { loadSubject, ownsFile, type Part } from "@/reports/model/subject";
import { type HistoryFile, readFiles } from "@/reports/model/timeline";
import { foldersAbove } from "@/reports/repository/breakdown";
import { openRepository } from "@/reports/repository/open";
import { WITH_SUBPACKAGES } from "./series";

const MOST_CHOICES = 30;
/** Across repositories, a search reads the files of no more than these. */
const MOST_REPOSITORIES_READ = 3;

export interface SeriesChoice {
  /** For the parameter `compare`. */
  value: string;
  label: string;
  /** What it is: a rule's summary, or a kind of place. */
  note: string;
}

export interface SeriesChoices {
  choices: SeriesChoice[];
  /** How many more match. */
  more: number;
}

function ruleChoices(rules: readonly StoredRule[]): SeriesChoice[] {
  return [...new Map(rules.map((rule) => [rule.id, rule])).values()]
    .map(({ id, summary }) => ({ value: `rule:${id}`, label: id, note: summary.replaceAll("`", "") }))
    .sort((a, b) => compareText(a.label, b.label));
}

/** Every package that ever existed, and each folder with those below it. `repo` is for a chart of many. */
function packageChoices(files: Iterable<HistoryFile>, part: Part, repo?: string): SeriesChoice[] {
  const owned = [...files].filter(({ id, path }) => path.endsWith(".go") && ownsFile(part, id));
  const packages = new Set(owned.map((file) => file.package));
  const present = new Set(owned.filter(({ endSeq }) => endSeq === null).map((file) => file.package));
  const parents = new Set([...packages].flatMap(foldersAbove).filter((folder) => folder !== ""));
  const presentParents = new Set([...present].flatMap(foldersAbove));
  const choiceOf = (
    folder: string,
    depth: string,
    kind: string,
    isPresent: boolean,
  ): SeriesChoice & { isPresent: boolean } => ({
    value: `${repo === undefined ? "package:" : `repo:${repo}/`}${folder || ROOT}${depth}`,
    label: `${repo === undefined ? "" : `${repo}/`}${packageLabel(folder)}${depth}`,
    note: isPresent ? kind : `${kind}, since deleted`,
    isPresent,
  });
  return [
    ...[...packages].map((folder) => choiceOf(folder, "", "Package", present.has(folder))),
    ...[...parents].map((folder) =>
      choiceOf(
        folder,
        WITH_SUBPACKAGES,
        "With subpackages",
        present.has(folder) || presentParents.has(folder),
      ),
    ),
  ]
    .sort((a, b) => Number(b.isPresent) - Number(a.isPresent) || compareText(a.label, b.label))
    .map(({ value, label, note }) => ({ value, label, note }));
}

async function choicesInRepository(db: Database, query: Query): Promise<SeriesChoice[]> {
  const { history, part } = await openRepository(db, query);
  if (!part) return [];
  const whole = {
    value: `package:${ROOT}${WITH_SUBPACKAGES}`,
    label: ROOT + WITH_SUBPACKAGES,
    note: "All packages",
  };
  return [...ruleChoices(history.rules), ...packageChoices(history.files.values(), part), whole];
}

/** Packages come from the repositories that the search starts to name, or from all where there are only a few. */
async function choicesAcross(db: Database, query: Query): Promise<SeriesChoice[]> {
  const { parts } = await loadSubject(db, query);
  const [start = ""] = (query.view.q ?? "").toLowerCase().split(/[\s/]/);
  const nameOf = ({ repository }: Part): string => repository.name;
  const searched = parts
    .filter(
      (part) =>
        parts.length <= MOST_REPOSITORIES_READ ||
        (start !== "" && nameOf(part).toLowerCase().startsWith(start)),
    )
    .sort((a, b) => nameOf(a).length - nameOf(b).length)
    .slice(0, MOST_REPOSITORIES_READ);
  const packages: SeriesChoice[][] = [];
  for (const part of searched)
    packages.push(packageChoices((await readFiles(db, part.rollup.version)).values(), part, nameOf(part)));
  const ruleLists = new Set(parts.map(({ rollup }) => rollup.rules));
  return [
    ...ruleChoices([...ruleLists].flat().filter(({ local }) => !local)),
    ...parts.map(nameOf).map((name) => ({ value: `repo:${name}`, label: name, note: "Repository" })),
    ...packages.flat(),
  ];
}

/** The series that have every word of the query's `q`. A match of the name comes before one of the note. */
export async function seriesChoices(db: Database, query: Query): Promise<SeriesChoices> {
  const text = query.view.q ?? "";
  const all = await (query.subject.repo === undefined ? choicesAcross : choicesInRepository)(db, query);
  const rankOf = ({ label }: SeriesChoice): number =>
    label.toLowerCase() === text.toLowerCase() ? 0 : hasWords(label, text) ? 1 : 2;
  const found = all
    .filter(
      ({ value, label, note }) => !query.view.compare?.includes(value) && hasWords(`${label} ${note}`, text),
    )
    .sort((a, b) => rankOf(a) - rankOf(b));
  return { choices: found.slice(0, MOST_CHOICES), more: Math.max(0, found.length - MOST_CHOICES) };
}
