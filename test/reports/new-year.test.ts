import { expect, test } from "vitest";
import { timeAxis } from "@/app/components/charts/axes";
import { lastDueWeek, parseCalendarPeriod, resize, shift } from "@/reports/model/calendar";

const periodOf = (id) => parseCalendarPeriod(id, "UTC");

test.each([
  ["2026-W53", "2027-01-02", "year", "2026"],
  ["2026-W53", "2027-01-20", "quarter", "2026-Q4"],
  ["2026-W01", "2027-01-20", "year", "2026"],
  ["2027-Q1", "2027-01-02", "week", "2026-W53"],
  ["2027", "2027-02-10", "month", "2027-02"],
  ["2026", "2027-01-02", "quarter", "2026-Q4"],
  ["2027-Q2", "2027-01-02", "month", "2027-04"],
])("from %s on %s, the %s is %s", (id, today, unit, expected) => {
  expect(resize(periodOf(id), unit, Date.parse(today)).id).toBe(expected);
});

test("week 53 lies between its neighbours, and has a digest", () => {
  expect([-1, 1].map((steps) => shift(periodOf("2026-W53"), steps).id)).toEqual(["2026-W52", "2027-W01"]);
  expect(lastDueWeek(Date.parse("2027-01-04T09:00Z"), "UTC").id).toBe("2026-W53");
});

test("an axis of days that spans two years names them", () => {
  const { ticks, tickFormatter } = timeAxis(Date.parse("2026-12-12"), Date.parse("2027-01-11"));
  expect(ticks.map(tickFormatter).slice(2, 4)).toEqual(["27 Dec 2026", "3 Jan 2027"]);
});
