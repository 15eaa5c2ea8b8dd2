import { computeSeries } from "@/reports/model/time-series";
import { type Figures, figuresOf } from "@/reports/model/figures";
import { describeRange, type RangeDescription } from "@/reports/model/range";
import { ownsFile } from "@/reports/model/subject";
import { packageOf } from "@/reports/model/timeline";
import { foldersAbove } from "./breakdown";
import { type Movers, moversOf } from "./commit-list";
import type { OpenRepository } from "./open";

/** What a period did to a query's share of one repository. */
export interface RepositorySummary extends Figures, Movers {
  range: RangeDescription & { commits: number };
}

export function summaryOf(repository: OpenRepository, whole?: Figures): RepositorySummary {
  const { selection, range, query } = repository;
  return {
    ...(whole ?? figuresOf([computeSeries(selection, range)])),
    ...moversOf(repository),
    range: { ...describeRange(query.period, range), commits: range.to - range.from + 1 },
  };
}

/** The folders directly below one that hold checked code today. */
export function foldersIn({ history, part }: OpenRepository, folder: string): string[] {
  const present = [...history.files.values()].filter(
    ({ id, endSeq }) => endSeq === null && (!part || ownsFile(part, id)),
  );
  const packages = [...new Set(present.map((file) => file.package))];
  const folders = new Set(packages.flatMap((below) => [...foldersAbove(below), below]));
  return [...folders].filter((below) => below !== "" && packageOf(below) === folder).sort();
}
