import type { ReactNode } from "react";
import { debtChange, directionOf } from "@/reports/model/figures";
import type { Query } from "@/reports/model/query";
import { headlines, type Totals } from "@/reports/render/headlines";
import { directionWords } from "@/reports/teams/verdict";
import { Headlines } from "./stat";

/** Why the numbers may seem to say something other than the answer. */
function explanationOf(figures: Totals): string {
  if (figures.silenced + figures.exempted > 0) return "Suppressed findings count as not fixed.";
  if (figures.moved !== 0) return "Findings that only moved do not count.";
  return debtChange(figures) > 0 && directionOf(figures.densityChange) < 0
    ? "Findings rose, though more slowly than the code grew."
    : "";
}

/** The top of a page of charts: whether things improved, in a report's words, and the headline numbers. */
export function Outcome({ figures, query }: { figures: Totals; query: Query }): ReactNode {
  const hasCode = figures.checked + figures.edits + (figures.lines ?? 0) > 0;
  return (
    <>
      <p className="text-base not-print:-mb-2">
        <b className="font-semibold">
          {hasCode
            ? `The code ${directionWords(figures)} in this range.`
            : "There is no scored code in this range."}
        </b>{" "}
        <span className="text-muted">{explanationOf(figures)}</span>
      </p>
      <Headlines headlines={headlines(figures, query)} />
    </>
  );
}
