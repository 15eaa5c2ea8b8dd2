import { expect, test } from "vitest";
import {
  digestTime,
  lastDueWeek,
  parseCalendarPeriod,
  parseWeek,
  rangeOfDays,
  shift,
  weekAt,
} from "@/reports/model/calendar";
import { periodDates } from "@/reports/render/headlines";
import { periodInfo } from "@/reports/teams/frame";

const HOUR = 3_600_000;
const iso = (time) => new Date(time).toISOString().replace(":00.000", "");

test.each([
  ["2026-W13", "Europe/Berlin", "2026-03-22T23:00Z", 167, "2026-03-30T07:00Z"],
  ["2026-W43", "Europe/Berlin", "2026-10-18T22:00Z", 169, "2026-10-26T08:00Z"],
  ["2026-W10", "America/New_York", "2026-03-02T05:00Z", 167, "2026-03-09T13:00Z"],
  ["2026-W14", "Australia/Lord_Howe", "2026-03-29T13:00Z", 168.5, "2026-04-05T22:30Z"],
  ["2026-W53", "UTC", "2026-12-28T00:00Z", 168, "2027-01-04T09:00Z"],
  // Its Monday had no midnight: the clocks went straight to 01:00.
  ["2021-W12", "Asia/Tehran", "2021-03-21T20:30Z", 167, "2021-03-29T04:30Z"],
])("%s in %s starts at %s, lasts %d hours and is mailed at %s", (id, zone, start, hours, mailed) => {
  const week = parseWeek(id, zone);
  expect([iso(week.start), (week.end - week.start) / HOUR, iso(digestTime(week))]).toEqual([
    start,
    hours,
    mailed,
  ]);
  expect(lastDueWeek(digestTime(week), zone).id).toBe(id);
  expect(lastDueWeek(digestTime(week) - 1, zone).id).toBe(shift(week, -1).id);
  expect(shift(week, 1).start).toBe(week.end);
});

test("week 53 reaches into the next year, and week 1 into the last", () => {
  expect(weekAt(Date.UTC(2027, 0, 3, 23), "UTC").id).toBe("2026-W53");
  expect(weekAt(Date.UTC(2027, 0, 3, 23), "Europe/Berlin").id).toBe("2027-W01");
  expect(weekAt(Date.UTC(2024, 11, 30), "UTC").id).toBe("2025-W01");
  expect(shift(parseWeek("2027-W01", "UTC"), -1).id).toBe("2026-W53");
  expect(shift(parseWeek("2026-W01", "UTC"), -1).id).toBe("2025-W52");
  const dates = ["2026-W10", "2026-W14", "2026-W53"].map((id) =>
    periodDates(periodInfo(parseWeek(id, "UTC"), 0)),
  );
  expect(dates).toEqual(["2 to 8 Mar 2026", "30 Mar to 5 Apr 2026", "28 Dec 2026 to 3 Jan 2027"]);
});

test.each(["2025-W53", "2026-W00", "2026-W54", "2026-10", "2026-03-02", "last", ""])(
  "refuses %j by name",
  (text) => {
    expect(() => parseWeek(text, "UTC")).toThrow(`The week "${text}"`);
  },
);

test.each([
  ["2026-05", "1 to 31 May 2026", "2026-04"],
  [" 2026-q1", "1 Jan to 31 Mar 2026", "2025-Q4"],
  ["2024", "1 Jan to 31 Dec 2024", "2023"],
])("the period %j is %s, after %s", (text, dates, before) => {
  const period = parseCalendarPeriod(text, "Pacific/Auckland");
  expect([periodDates(periodInfo(period, 0)), shift(period, -1).id]).toEqual([dates, before]);
});

test("the range before a range has as many days, across a change of the clocks", () => {
  const [start, end] = ["2026-03-29T22:00Z", "2026-04-01T22:00Z"].map(Date.parse);
  expect(shift(rangeOfDays(start, end, "Europe/Berlin"), -1)).toMatchObject({
    id: "2026-03-27 to 2026-03-29",
    end: start,
  });
});

test.each(["2026-13", "2026-Q5", "26", "May"])("the period %j is refused by name", (text) => {
  expect(() => parseCalendarPeriod(text, "UTC")).toThrow(`The period "${text}"`);
});

test("weeks follow each other where midnight fell amid a minute", () => {
  const week = parseWeek("1971-W10", "Africa/Monrovia");
  expect(new Date(week.end).toISOString()).toBe("1971-03-15T00:44:30.000Z");
  expect([weekAt(week.end - 1, week.zone).id, shift(week, 1).id]).toEqual(["1971-W10", "1971-W11"]);
});
