// Packs the summary's cards into two columns, so that it fits a laptop's screen. Heights are estimates, in pixels.

import { type Line, plainText, type Section } from "@/reports/render/lines";
import type { Summary } from "@/reports/render/summary";

export type CardName = "decisions" | "help" | "goals" | "chart";

export interface PlacedCard {
  name: CardName;
  side: "left" | "right";
}

/** What is left of a screen of 1440 by 900 below the verdict and the headlines. */
const ROOM = 500;
const HEIGHT = { gap: 16, heading: 50, line: 20, row: 37, tableHeading: 104, note: 28, chart: 262 };
const CHARACTERS_PER_LINE = 70;

const lineHeight = (line: Line): number =>
  HEIGHT.line * Math.ceil(plainText(line).length / CHARACTERS_PER_LINE);

function sectionHeight({ entries, more }: Section): number {
  if (entries.length === 0) return 0;
  let height = HEIGHT.heading + (more ? HEIGHT.row : 0);
  for (const { title, details, commits = [] } of entries) {
    height += HEIGHT.gap + HEIGHT.line * commits.length;
    for (const line of [title, ...details]) height += lineHeight(line);
  }
  return height;
}

/** In reading order, each below the shorter column. The chart is left out if there is no room for it. */
export function placeCards({ notes, decisions, help, goals }: Summary, hasChart: boolean): PlacedCard[] {
  const heights: [CardName, number][] = [
    ["decisions", sectionHeight(decisions)],
    ["help", help ? HEIGHT.tableHeading + HEIGHT.row * (help.rows.length + Math.sign(help.more)) : 0],
    ["goals", sectionHeight(goals)],
    ["chart", hasChart ? HEIGHT.chart : 0],
  ];
  const room = ROOM - (notes.length > 0 ? HEIGHT.note : 0);
  const used = { left: 0, right: 0 };
  return heights.flatMap(([name, height]) => {
    const side = used.left <= used.right ? "left" : "right";
    if (height === 0 || (name === "chart" && used[side] + height > room)) return [];
    used[side] += height + HEIGHT.gap;
    return [{ name, side }];
  });
}
