import { expect, test } from "vitest";
import { placeCards } from "@/app/_report/place-cards";

const section = (count) => ({ entries: Array(count).fill({ title: ["Fix it"], details: [["Why."]] }) });

test.each([
  [1, 5, 0, "decisions left, help right, chart left"],
  [1, 3, 2, "decisions left, help right, goals left, chart right"],
  [6, 5, 3, "decisions left, help right, goals right"],
  [0, 0, 0, "chart left"],
])("%d decisions, %d teams and %d goals give: %s", (decisions, teams, goals, expected) => {
  const help = teams > 0 ? { rows: Array(teams).fill({}), more: 0 } : undefined;
  const cards = placeCards({ notes: [], decisions: section(decisions), help, goals: section(goals) }, true);
  expect(cards.map(({ name, side }) => `${name} ${side}`).join(", ")).toBe(expected);
});
